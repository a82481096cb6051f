import type { DrawGroup } from "./draw-list.ts";
import type { LeafMesh } from "./leaf-mesh.ts";
import type { Copies, Placements } from "./placements.ts";

/** A piece with this many vertices has a mesh to itself, so that a change to its neighbours does not resend it. */
const LARGE = 20_000;

/** Pieces further apart than this do not share an origin, which float32 could not serve. */
const TILE = 2 ** 16;

/** Pieces that are drawn together. Each has as many copies as the others. */
export type MergedMesh = Map<LeafMesh, Copies>;

/** Pieces with equal numbers of copies share a mesh: no vertex is copied, and few bundles result. */
export function mergedMeshesOf({ leaves, numbered }: DrawGroup, placements: Placements): MergedMesh[] {
  if (numbered) return [leaves];
  const byKey = new Map<string | LeafMesh, MergedMesh>();
  for (const [leaf, copies] of leaves) {
    const tile = placements.placeOf(copies[0]).map((coordinate) => Math.round(coordinate / TILE));
    const key = leaf.positions.length >= LARGE * 3 ? leaf : `${copies.length} ${tile.join()}`;
    byKey.set(key, (byKey.get(key) ?? new Map()).set(leaf, copies));
  }
  return [...byKey.values()];
}
