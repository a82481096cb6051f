import { Group, type Vector3 } from "three";
import { type Batch, COLOUR_SLOT, type Mesh, placementSize, type Scene } from "../../scene/scene.ts";
import { BatchView } from "./batch-view.ts";
import { depthOrder } from "./transparency.ts";
import type { TextureCache } from "./texture-cache.ts";
import { MeshBuffers } from "./mesh-buffers.ts";
import { SceneRaycaster } from "./raycaster.ts";
import type { SharedUniforms } from "./uniforms.ts";
import type { Uploads } from "./uploads.ts";

/** In radians. */
const RESORT_ANGLE = 0.05;

/** The scene's batches as three.js objects. Buffers that the next scene does not use are freed. */
export class Batches extends Group {
  raycaster = new SceneRaycaster([]);

  private readonly meshes = new Map<number, MeshBuffers>();
  private views = new Map<string, BatchView[]>();
  private transparent: { readonly batch: Batch; readonly mesh: Mesh; readonly view: BatchView }[] = [];
  /** The direction to the camera for which the transparent batches are sorted. */
  private sortedFor?: Vector3;
  private first?: { readonly batch: Batch; readonly view: BatchView };

  constructor(
    private readonly shared: SharedUniforms,
    private readonly textures: TextureCache,
    private readonly uploads: Uploads,
  ) {
    super();
  }

  show({ meshes, batches }: Pick<Scene, "meshes" | "batches">): void {
    for (const mesh of meshes) {
      // A worker that has restarted uses its numbers again.
      this.meshes.get(mesh.id)?.dispose();
      this.meshes.set(mesh.id, new MeshBuffers(mesh, this.uploads));
    }
    const spare = this.views;
    this.views = new Map();
    this.first = this.sortedFor = undefined;
    this.transparent = [];
    let parts = 0;
    for (const batch of batches) {
      const { figure, finish } = batch;
      const key = JSON.stringify([figure, finish]);
      const image = finish.texture === undefined ? undefined : this.textures.at(finish.texture);
      const view = spare.get(key)?.shift() ?? new BatchView(batch, this.shared, image);
      const buffers = this.meshes.get(batch.mesh)!;
      view.show(batch, buffers, parts);
      parts += batch.copies * buffers.mesh.partCount;
      this.add(view);
      this.views.set(key, [...(this.views.get(key) ?? []), view]);
      this.first ??= { batch, view };
      if (finish.translucent) this.transparent.push({ batch, mesh: buffers.mesh, view });
    }
    this.raycaster = new SceneRaycaster(
      batches.map((batch) => ({ batch, mesh: this.meshes.get(batch.mesh)!.mesh })),
    );
    for (const view of [...spare.values()].flat()) view.dispose();
    this.textures.keepOnly(new Set(batches.map(({ finish }) => finish.texture)));
    const used = new Set(batches.map(({ mesh }) => mesh));
    for (const [id, buffers] of this.meshes) {
      if (used.has(id)) continue;
      buffers.dispose();
      this.meshes.delete(id);
    }
  }

  sortTransparent(toCamera: Vector3): void {
    if (this.sortedFor && this.sortedFor.angleTo(toCamera) < RESORT_ANGLE) return;
    this.sortedFor = toCamera;
    const ordered = this.transparent
      .flatMap(({ batch, mesh, view }) => {
        const order = depthOrder(batch, mesh, toCamera);
        return order ? [{ order, view }] : [];
      })
      .sort((a, b) => a.order.depth - b.order.depth);
    for (const [rank, { order, view }] of ordered.entries())
      view.sortTransparent(order, rank / ordered.length);
  }

  /** Paints some of the numbered cells, and gives the rest their own colours again. */
  highlight(cells: Iterable<number>, colour: number): void {
    if (!this.first) return;
    const { batch, view } = this.first;
    const placements = batch.placements.slice();
    for (const cell of cells) placements[cell * placementSize(batch.finish) + COLOUR_SLOT] = colour;
    view.place(placements);
  }

  override dispose(): void {
    super.dispose();
    this.show({ meshes: [], batches: [] });
  }
}
