import {
  type BufferGeometry,
  DataTexture,
  DoubleSide,
  FloatType,
  Group,
  LineSegments,
  Mesh,
  Points,
  RGBAFormat,
  ShaderMaterial,
  type Texture,
} from "three";
import { type Batch, placementSize, ROW_TEXELS } from "../../scene/scene.ts";
import type { DepthOrder } from "./transparency.ts";
import type { MeshBuffers, Primitive } from "./mesh-buffers.ts";
import { TRANSPARENT_ORDER, passesFor } from "./passes.ts";
import type { SharedUniforms } from "./uniforms.ts";

const OBJECTS: Record<Primitive, (material: ShaderMaterial) => Drawing["object"]> = {
  triangles: (material) => new Mesh(undefined, material),
  sortedTriangles: (material) => new Mesh(undefined, material),
  wideLines: (material) => new Mesh(undefined, material),
  edges: (material) => new LineSegments(undefined, material),
  dots: (material) => new Points<BufferGeometry>(undefined, material),
};

interface Drawing {
  readonly primitive: Primitive;
  readonly object: Mesh | LineSegments | Points;
  readonly material: ShaderMaterial;
}

/** The draw calls for batches of one kind of primitive and one material. It is reused from scene to scene, so that a drag compiles no shader. */
export class BatchView extends Group {
  private readonly drawings: Drawing[];
  private readonly placements: { value?: DataTexture } = {};
  private readonly partCount = { value: 1 };
  private readonly earlierParts = { value: 0 };

  constructor({ figure, finish }: Batch, shared: SharedUniforms, image: { value: Texture } | undefined) {
    super();
    const { placements, partCount, earlierParts } = this;
    const texels = { value: placementSize(finish) / 4 };
    this.drawings = passesFor(figure, finish).map((pass) => {
      const material = new ShaderMaterial({ ...pass.material, side: DoubleSide });
      Object.assign(
        material.uniforms,
        shared,
        { placements, partCount, earlierParts, texels },
        image && { image },
      );
      const object = OBJECTS[pass.primitive](material);
      object.frustumCulled = false;
      object.renderOrder = pass.order;
      object.layers.set(pass.layer);
      this.add(object);
      return { primitive: pass.primitive, object, material };
    });
  }

  /** `earlierParts` counts the placements of the batches before this one. */
  show({ origin, copies, placements }: Batch, buffers: MeshBuffers, earlierParts: number): void {
    this.earlierParts.value = earlierParts;
    this.position.set(...origin);
    this.partCount.value = buffers.mesh.partCount;
    this.place(placements);
    for (const { primitive, object } of this.drawings) {
      const geometry = buffers.as(primitive);
      object.geometry = geometry;
      // Batches with different numbers of copies may share a mesh.
      object.onBeforeRender = () => void (geometry.instanceCount = copies);
    }
  }

  /** `share` is its rank among the transparent batches, from 0 up to 1. */
  sortTransparent({ placements, triangles }: DepthOrder, share: number): void {
    this.place(placements);
    for (const { primitive, object } of this.drawings) {
      if (primitive !== "sortedTriangles") continue;
      object.geometry.index!.set(triangles).needsUpdate = true;
      object.renderOrder = TRANSPARENT_ORDER + share;
    }
  }

  place(placements: Float32Array): void {
    let texture = this.placements.value;
    if (texture?.image.data?.length !== placements.length) {
      texture?.dispose();
      const width = Math.min(placements.length / 4, ROW_TEXELS);
      texture = new DataTexture(placements, width, placements.length / 4 / width, RGBAFormat, FloatType);
    }
    texture.image.data = placements;
    texture.needsUpdate = true;
    this.placements.value = texture;
  }

  override dispose(): void {
    super.dispose();
    this.removeFromParent();
    this.placements.value?.dispose();
    for (const { material } of this.drawings) material.dispose();
  }
}
