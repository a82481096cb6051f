import type { Layer } from "./gathering.ts";
import type { Piece } from "./piece.ts";
import type { Copies, Placements } from "./placements.ts";

/** A piece with this many vertices has a mesh to itself, so that a change to its neighbours does not resend it. */
const LARGE = 20_000;

/** Pieces further apart than this do not share an origin, which float32 could not serve. */
const TILE = 2 ** 16;

/** Pieces that are drawn together. Each has as many copies as the others. */
export type Bundle = Map<Piece, Copies>;

/** Pieces with equal numbers of copies share a mesh: no vertex is copied, and few bundles result. */
export function bundlesOf({ pieces, numbered }: Layer, placements: Placements): Bundle[] {
  if (numbered) return [pieces];
  const bundles = new Map<string | Piece, Bundle>();
  for (const [piece, copies] of pieces) {
    const tile = placements.placeOf(copies[0]).map((coordinate) => Math.round(coordinate / TILE));
    const key = piece.positions.length >= LARGE * 3 ? piece : `${copies.length} ${tile.join()}`;
    bundles.set(key, (bundles.get(key) ?? new Map()).set(piece, copies));
  }
  return [...bundles.values()];
}
