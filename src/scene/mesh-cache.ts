import { meshOf, type LeafMesh } from "./leaf-mesh.ts";
import type { Mesh } from "./scene.ts";

interface Entry {
  readonly id: number;
  readonly leaves: readonly LeafMesh[];
}

/** Entries by their first piece. */
type Entries = Map<LeafMesh, Entry[]>;

function find(entries: Entries, leaves: readonly LeafMesh[]): Entry | undefined {
  return entries
    .get(leaves[0])
    ?.find(
      (entry) =>
        entry.leaves.length === leaves.length && entry.leaves.every((leaf, at) => leaf === leaves[at]),
    );
}

/** Which meshes the viewport holds: those of the last scene, and no others. */
export class MeshCache {
  private held: Entries = new Map();
  private used: Entries = new Map();
  private fresh: Mesh[] = [];
  private viewer?: number;
  private lastId = 0;

  /** Starts a scene. One that is never closed, because it failed, leaves no trace. */
  open(viewer: number | undefined): void {
    if (viewer !== this.viewer) this.held = new Map();
    this.viewer = viewer;
    this.used = new Map();
    this.fresh = [];
  }

  idOf(leaves: readonly LeafMesh[]): number {
    const used = find(this.used, leaves);
    if (used) return used.id;
    let entry = find(this.held, leaves);
    if (!entry) {
      entry = { id: ++this.lastId, leaves };
      this.fresh.push(meshOf(entry.id, leaves));
    }
    this.used.set(leaves[0], [...(this.used.get(leaves[0]) ?? []), entry]);
    return entry.id;
  }

  /** Ends the scene, and gives the meshes that must travel with it. */
  close(): Mesh[] {
    this.held = this.used;
    return this.fresh.splice(0);
  }
}
