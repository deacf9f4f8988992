// Pseudo-3D pictures of structures.
import { InputError } from "../../errors.js";
import type { Structure } from "../../structure/structure.js";
import type { Drawing } from "../drawing.js";
import { type ColorBy, coloringOf } from "./coloring.js";
import { renderFrames, type SceneOptions } from "./scene.js";
import { skeletonOf } from "./skeleton.js";

/** How to draw a structure. */
export interface RenderOptions extends SceneOptions {
  /** Default: `chain` if there are several polymers, else `residue`. */
  readonly color?: ColorBy;
  /** Whether to draw every heavy atom at its van der Waals radius, in place of the trace. */
  readonly vdw?: boolean;
  /** Default true. */
  readonly legend?: boolean;
}

/** A structure in an animation. */
export interface Pose {
  readonly structure: Structure;
  /** On 0-100, for `color: "plddt"`. */
  readonly atomPlddt?: ArrayLike<number>;
  readonly subtitle?: string;
}

/**
 * A frame for each pose, as they lie. With `spinFrames` there are that many frames, which make one full turn while
 * the poses are shown one after another.
 */
export function renderPoses(
  poses: readonly Pose[],
  options: RenderOptions & { readonly spinFrames?: number } = {},
): Generator<Drawing> {
  const sites = poses.map(({ structure, atomPlddt }) =>
    skeletonOf(structure, options.vdw).map((rod) => ({ ...rod, structure, atomPlddt })),
  );
  if (sites.some((own) => own.length === 0))
    throw new InputError("there is nothing to draw", { remedy: "select CA atoms, nucleotides, ligands or ions" });
  const { colorOf, key } = coloringOf(sites.flat(), options.color, options.colormap);
  const stills = sites.map((own, k) => ({
    segments: own.map((site) => ({ from: site.from, to: site.to, radius: site.radius, color: colorOf(site) })),
    subtitle: poses[k].subtitle,
  }));
  const count = options.spinFrames ?? 0;
  const spun = Array.from({ length: count }, (_, k) => ({
    ...stills[Math.floor((k * stills.length) / count)],
    spin: (360 * k) / count,
  }));
  return renderFrames(count > 0 ? spun : stills, options, options.legend === false ? undefined : key);
}

/** A depth-sorted trace through the CA and C4' atoms, with bases, ligands and ions, on the principal axes. */
export function renderStructure(structure: Structure, options: RenderOptions & Pick<Pose, "atomPlddt"> = {}): Drawing {
  const [drawing] = renderPoses([{ structure, atomPlddt: options.atomPlddt }], options);
  return drawing;
}
