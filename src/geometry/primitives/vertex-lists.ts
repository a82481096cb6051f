import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import type { Cell } from "../convex/complex.ts";
import { hullCells } from "../hpc/from-hulls.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { gather } from "../hpc/walk.ts";
import { pack, type Point } from "../maths/points.ts";

/** Each cell is the hull of the points that it lists, by numbers from 1. */
export function mkpol(points: readonly Point[], cells: readonly Cell[]): Hpc {
  return hullCells(pack(points), fromZero(cells, points.length));
}

/** The same, each cell a part of its own. */
export function mkpols(points: readonly Point[], cells: readonly Cell[]): Hpc {
  const packed = pack(points);
  return gather(
    fromZero(cells, points.length).map((cell) => hullCells(packed, [cell])),
    packed.rn,
  );
}

export function fromZero(cells: readonly Cell[], count: number): Cell[] {
  return cells.map((cell, at) =>
    cell.map((vertex) => {
      if (vertex <= count) return vertex - 1;
      throw new PlasmError(
        `cell ${at + 1} lists vertex ${vertex}, but ${plural(count, "point was", "points were")} given`,
      );
    }),
  );
}
