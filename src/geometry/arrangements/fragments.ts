import { checkLimit } from "../../fl/limits.ts";
import { BoxTree } from "./box-tree.ts";
import { checkCrowd } from "./crowds.ts";
import { Divider } from "./divide.ts";
import { ACROSS, Knife } from "./knife.ts";
import { Probe } from "./probe.ts";
import { locate, OUTSIDE } from "./ray.ts";
import { Selection } from "./selection.ts";
import type { Soup } from "./soup.ts";

export interface Fragments {
  readonly soup: Soup;
  /** The face that each came from. */
  readonly sources: readonly number[];
  /** Whether any stands for several faces. */
  readonly isOverlaid: boolean;
}

/** Cuts each polygon along all others. Where several overlap in one plane, the first alone is kept. */
export function fragments(faces: Soup, tolerance: number): Fragments {
  const knife = new Knife(faces, tolerance);
  const tree = new BoxTree(faces.boxes());
  const { count, planeOf } = faces;
  const kept = new Selection(faces);
  const sources: number[] = [];
  const divider = new Divider(knife);
  const probe = new Probe();
  const middle = new Float64Array(3);
  const around = (polygon: number): number[] =>
    tree.search(probe.aroundPolygon(faces, polygon, 2 * tolerance));
  checkCrowd(
    count,
    (face) => around(face).length,
    (face, enough) => {
      const { length } = divider.divide(face, around(face), true, enough / 2);
      faces.count = count;
      return 2 * length;
    },
  );
  let isOverlaid = false;
  for (let face = 0; face < count; face++) {
    const covers = (other: number): boolean =>
      other < face && knife.aim(planeOf[face], planeOf[other]) !== ACROSS;
    const near = around(face);
    const overlaid = near.some(covers);
    const cutting = near.filter(
      (other) => other < face || knife.aim(planeOf[face], planeOf[other]) === ACROSS,
    );
    for (const piece of divider.divide(face, cutting, true)) {
      if (overlaid) {
        faces.middleInto(middle, piece);
        const others = around(piece);
        if (others.some((other) => covers(other) && locate(faces, other, middle, 0) !== OUTSIDE)) {
          isOverlaid = true;
          continue;
        }
      }
      kept.add(piece, false);
      sources.push(face);
    }
    faces.count = count;
    // There will be at least as many edges again.
    checkLimit("cells", 2 * sources.length);
  }
  return { soup: kept.soup, sources, isOverlaid };
}
