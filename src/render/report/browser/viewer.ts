// The 3D view, by 3Dmol.js.
import type { AtomSpec, createViewer, GLViewer } from "3dmol";
import type { ViewedModel } from "../data.js";
import { element } from "./dom.js";

/** The page loads it before this script. */
declare const $3Dmol: { createViewer: typeof createViewer };

function atomsOf({ atoms, residues }: ViewedModel): AtomSpec[] {
  return atoms.map(([index, atom, elem, x, y, z, bonded]) => {
    const { chain, number, name, isPolymer, shape } = residues[index];
    const differs = (other: number): boolean => residues[other]?.shape !== shape || residues[other].chain !== chain;
    const ends = shape === "c" ? {} : { ssbegin: differs(index - 1), ssend: differs(index + 1) };
    const residue = { chain, resi: number, resn: name, hetflag: !isPolymer, ss: shape };
    return { atom, elem, x, y, z, bonds: [...bonded], ...residue, ...ends };
  });
}

export class Viewer {
  private readonly stage = element("div", { className: "stage" });
  private readonly choice = element("select", { ariaLabel: "Colour by", onchange: () => this.paint() });
  private readonly key = element("span", { className: "key" });
  readonly root = element(
    "div",
    { id: "viewer" },
    element("div", { className: "bar" }, this.choice, this.key),
    this.stage,
  );
  /** Null where the browser has no WebGL. There is one for all samples, since browsers allow few. */
  private viewer?: GLViewer | null;
  private model?: ViewedModel;

  private start(): GLViewer | null {
    if (document.createElement("canvas").getContext("webgl"))
      return $3Dmol.createViewer(this.stage, { backgroundColor: "white", antialias: true });
    this.stage.append(element("p", {}, "The 3D view needs WebGL, which this browser does not offer."));
    return null;
  }

  /** `root` must be on the page. The choice of colours stays, if this model has it too. */
  show(model: ViewedModel): void {
    if (this.viewer === undefined) this.viewer = this.start();
    this.model = model;
    const wanted = this.choice.value;
    this.choice.replaceChildren(...model.colorings.map(({ name }) => new Option(name, name, false, name === wanted)));
    this.viewer?.resize().removeAllModels().addModel().addAtoms(atomsOf(model));
    this.viewer?.zoomTo();
    this.paint();
  }

  private paint(): void {
    if (!this.model) return;
    const { palette, ofAtom, key } = this.model.colorings[this.choice.selectedIndex];
    this.key.replaceChildren(
      ...key.map(({ name, color }) => {
        const swatch = element("i");
        swatch.style.background = color;
        return element("span", {}, swatch, name);
      }),
    );
    const colorfunc = ({ serial = 0 }: AtomSpec): string => palette[ofAtom[serial]];
    const isIon = ({ hetflag, bonds }: AtomSpec): boolean => hetflag === true && bonds?.length === 0;
    // A ribbon takes its twist from oxygen atoms, and a chain without them would not show at all.
    const { atoms, residues } = this.model;
    const oxygens = atoms.filter(([residue, , element]) => element === "O" && residues[residue].isPolymer);
    const ribbons = new Set(oxygens.map(([residue]) => residues[residue].chain));
    const isBare = ({ hetflag, chain = "" }: AtomSpec): boolean => !hetflag && !ribbons.has(chain);
    this.viewer
      ?.setStyle({ hetflag: false }, { cartoon: { colorfunc, arrows: true } })
      .setStyle({ predicate: isBare }, { cartoon: { colorfunc, style: "trace", thickness: 0.5 } })
      .setStyle({ hetflag: true }, { stick: { colorfunc } })
      .setStyle({ predicate: isIon }, { sphere: { colorfunc, radius: 1 } })
      .render();
  }
}
