import type { Triple } from "../cloud/bounds.ts";
import type { Layer } from "./gathering.ts";
import type { Piece } from "./piece.ts";
import { ROW_TEXELS } from "./scene.ts";

/** A piece with this many vertices has a mesh to itself, so that a change to its neighbours does not resend it. */
const LARGE = 20_000;

/** Pieces further apart than this do not share an origin, which float32 could not serve. */
const TILE = 2 ** 16;

/** Pieces that are drawn together, and for each the starts of its records, all of the same count. */
export interface Bundle {
  readonly pieces: Piece[];
  readonly starts: (readonly number[])[];
}

/** Pieces with as many copies as each other share a mesh: no vertex is copied, and few bundles result. */
export function bundlesOf({ pieces, numbered }: Layer, records: Float64Array): Bundle[] {
  if (numbered) return [{ pieces: [...pieces.keys()], starts: [...pieces.values()] }];
  const bundles = new Map<string | Piece, Bundle>();
  for (const [piece, starts] of pieces) {
    const [x, y, z] = placeAt(records, starts[0]).map((coordinate) => Math.round(coordinate / TILE));
    const key = piece.positions.length >= LARGE * 3 ? piece : `${starts.length} ${x} ${y} ${z}`;
    const bundle = bundles.get(key) ?? { pieces: [], starts: [] };
    bundles.set(key, bundle);
    bundle.pieces.push(piece);
    bundle.starts.push(starts);
  }
  return [...bundles.values()];
}

export function placeAt(records: Float64Array, start: number): Triple {
  return [records[start + 3], records[start + 7], records[start + 11]];
}

/** The records of a bundle in the order that a batch wants, each of `size` numbers, less `origin`. */
export function placementsOf(
  { starts }: Bundle,
  records: Float64Array,
  size: number,
  origin: Triple,
): Float32Array {
  const needed = starts.length * starts[0].length * size;
  const row = ROW_TEXELS * 4;
  const placements = new Float32Array(needed <= row ? needed : Math.ceil(needed / row) * row);
  for (const [part, copies] of starts.entries()) {
    for (let copy = 0; copy < copies.length; copy++) {
      const from = copies[copy];
      const to = (copy * starts.length + part) * size;
      for (let at = 0; at < size; at++) placements[to + at] = records[from + at];
      for (let axis = 0; axis < 3; axis++)
        placements[to + axis * 4 + 3] = records[from + axis * 4 + 3] - origin[axis];
    }
  }
  return placements;
}
