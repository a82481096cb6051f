import { meshOf, type Piece } from "./piece.ts";
import type { Mesh } from "./scene.ts";

interface Entry {
  readonly id: number;
  readonly pieces: readonly Piece[];
}

/** Entries by their first piece. */
type Entries = Map<Piece, Entry[]>;

function find(entries: Entries, pieces: readonly Piece[]): Entry | undefined {
  return entries
    .get(pieces[0])
    ?.find(
      (entry) =>
        entry.pieces.length === pieces.length && entry.pieces.every((piece, at) => piece === pieces[at]),
    );
}

/** Which meshes the viewport holds: those of the last scene, and no others. */
export class MeshLedger {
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

  idOf(pieces: readonly Piece[]): number {
    const used = find(this.used, pieces);
    if (used) return used.id;
    let entry = find(this.held, pieces);
    if (!entry) {
      entry = { id: ++this.lastId, pieces };
      this.fresh.push(meshOf(entry.id, pieces));
    }
    this.used.set(pieces[0], [...(this.used.get(pieces[0]) ?? []), entry]);
    return entry.id;
  }

  /** Ends the scene, and gives the meshes that must travel with it. */
  close(): Mesh[] {
    this.held = this.used;
    return this.fresh.splice(0);
  }
}
