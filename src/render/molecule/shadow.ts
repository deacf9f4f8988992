// How much of each rod lies in the shade of those in front of it.
import type { Vector3 } from "../../geometry/points.js";

/** A segment in the viewer's frame, in Å. */
export interface Rod {
  readonly from: Vector3;
  readonly to: Vector3;
  readonly radius: number;
}

export const middleOf = ({ from, to }: Rod, axis: number): number => (from[axis] + to[axis]) / 2;

/** In Å: the spacing of the grid that gathers shade, which is also how far a shadow is blurred. */
const BLUR = 2;
const REACH = 2;
/** In Å. Rods at about one depth, such as neighbours in a chain, do not shade each other. */
const CLEARANCE = 2.5;

const keyOf = (column: number, row: number): number => column * 2 ** 26 + row;

/** Visits the grid's nodes around a rod, with weights that add up to about 1. */
function forEachNode(rod: Rod, visit: (key: number, weight: number) => void): void {
  const [x, y] = [middleOf(rod, 0) / BLUR, middleOf(rod, 1) / BLUR];
  for (let column = Math.round(x) - REACH; column <= Math.round(x) + REACH; column++)
    for (let row = Math.round(y) - REACH; row <= Math.round(y) + REACH; row++)
      visit(keyOf(column, row), Math.exp(-((column - x) ** 2 + (row - y) ** 2)) / Math.PI);
}

/** For rods sorted from back to front: 0 in the open, and towards 1 under many layers. */
export function shadeOf(rods: readonly Rod[]): Float64Array {
  const layers = new Map<number, number>();
  const shade = new Float64Array(rods.length);
  for (let k = rods.length - 1, caster = k; k >= 0; k--) {
    for (; middleOf(rods[caster], 2) > middleOf(rods[k], 2) + CLEARANCE; caster--) {
      const { from, to, radius } = rods[caster];
      const area = radius * Math.max(Math.PI * radius, 2 * Math.hypot(to[0] - from[0], to[1] - from[1]));
      forEachNode(rods[caster], (key, weight) => layers.set(key, (layers.get(key) ?? 0) + (weight * area) / BLUR ** 2));
    }
    let cover = 0;
    forEachNode(rods[k], (key, weight) => {
      cover += weight * (layers.get(key) ?? 0);
    });
    shade[k] = 1 - Math.exp(-1.5 * cover);
  }
  return shade;
}
