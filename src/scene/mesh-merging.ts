import type { DrawGroup } from "./draw-list.ts";
import type { LeafMesh } from "./leaf-mesh.ts";
import type { Copies, Placements } from "./placements.ts";

/** A leaf with this many vertices has a mesh to itself, so that a change to its neighbours does not resend it. */
const OWN_MESH_VERTICES = 20_000;

/** Leaves further apart than this do not share an origin, or float32 would lose their precision. */
const ORIGIN_SPACING = 2 ** 16;

/** Leaves that are drawn together. Each has as many copies as the others. */
export type MergedMesh = Map<LeafMesh, Copies>;

/** Leaves with equal numbers of copies share a mesh: no vertex is copied, and there are few draw calls. */
export function mergedMeshesOf({ leaves, numbered }: DrawGroup, placements: Placements): MergedMesh[] {
  if (numbered) return [leaves];
  const byKey = new Map<string | LeafMesh, MergedMesh>();
  for (const [leaf, copies] of leaves) {
    const tile = placements
      .positionOf(copies[0])
      .map((coordinate) => Math.round(coordinate / ORIGIN_SPACING));
    const key = leaf.positions.length >= OWN_MESH_VERTICES * 3 ? leaf : `${copies.length} ${tile.join()}`;
    byKey.set(key, (byKey.get(key) ?? new Map()).set(leaf, copies));
  }
  return [...byKey.values()];
}
