import { meshOf, type LeafMesh } from "./leaf-mesh.ts";
import type { Mesh } from "./scene.ts";

interface Entry {
  readonly id: number;
  readonly leaves: readonly LeafMesh[];
}

/** Entries by their first leaf. */
type Entries = Map<LeafMesh, Entry[]>;

function find(entries: Entries, leaves: readonly LeafMesh[]): Entry | undefined {
  return entries
    .get(leaves[0])
    ?.find(
      (entry) =>
        entry.leaves.length === leaves.length && entry.leaves.every((leaf, at) => leaf === leaves[at]),
    );
}

/** Mirrors the meshes that the page has, which are exactly those of the last scene, so that each is sent once. */
export class MeshCache {
  private cached: Entries = new Map();
  private used: Entries = new Map();
  private unsent: Mesh[] = [];
  private viewer?: number;
  private lastId = 0;

  /** Starts a scene. One that is never closed, because it failed, leaves no trace. */
  open(viewer: number | undefined): void {
    if (viewer !== this.viewer) this.cached = new Map();
    this.viewer = viewer;
    this.used = new Map();
    this.unsent = [];
  }

  idOf(leaves: readonly LeafMesh[]): number {
    const used = find(this.used, leaves);
    if (used) return used.id;
    let entry = find(this.cached, leaves);
    if (!entry) {
      entry = { id: ++this.lastId, leaves };
      this.unsent.push(meshOf(entry.id, leaves));
    }
    this.used.set(leaves[0], [...(this.used.get(leaves[0]) ?? []), entry]);
    return entry.id;
  }

  /** Ends the scene, and gives the meshes that must travel with it. */
  close(): Mesh[] {
    this.cached = this.used;
    return this.unsent.splice(0);
  }
}
