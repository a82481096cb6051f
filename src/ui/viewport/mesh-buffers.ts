import { BufferAttribute, InstancedBufferGeometry, Sphere } from "three";
import type { Mesh } from "../../scene/scene.ts";
import type { Uploads } from "./uploads.ts";

/** Sorted triangles have an index buffer of their own, which is reordered as the camera turns. */
export type Primitive = "triangles" | "sortedTriangles" | "edges" | "wideLines" | "dots";

type Attributes = Record<string, BufferAttribute>;

function geometryOf(attributes: Attributes, indices?: BufferAttribute): InstancedBufferGeometry {
  const geometry = new InstancedBufferGeometry();
  for (const [name, attribute] of Object.entries(attributes)) geometry.setAttribute(name, attribute);
  if (indices) geometry.setIndex(indices);
  // Only the shader knows where the vertices go, and three would otherwise measure them to sort its objects.
  geometry.boundingSphere = new Sphere();
  return geometry;
}

/** Four corners for each edge, each of which knows both ends. */
function wideLinesOf({ positions, parts, edges }: Mesh, uploads: Uploads): InstancedBufferGeometry {
  const corners = edges.length * 2;
  const [position, other] = [new Float32Array(corners * 3), new Float32Array(corners * 3)];
  const [part, side] = [new Float32Array(corners), new Float32Array(corners)];
  for (let corner = 0; corner < corners; corner++) {
    const end = corner >> 1;
    for (let axis = 0; axis < 3; axis++) {
      position[corner * 3 + axis] = positions[edges[end] * 3 + axis];
      other[corner * 3 + axis] = positions[edges[end ^ 1] * 3 + axis];
    }
    part[corner] = parts[edges[end]];
    side[corner] = corner % 2 === 0 ? 1 : -1;
  }
  const quad = [0, 1, 2, 0, 2, 3];
  const indices = new Uint32Array(edges.length * 3).map((_, at) => Math.floor(at / 6) * 4 + quad[at % 6]);
  const attributes = {
    position: uploads.attribute(position, 3),
    other: uploads.attribute(other, 3),
    part: uploads.attribute(part, 1),
    side: uploads.attribute(side, 1),
  };
  return geometryOf(attributes, uploads.attribute(indices, 1));
}

/** A mesh on the graphics card, in whichever primitives are asked for. */
export class MeshBuffers {
  private readonly geometries = new Map<Primitive, InstancedBufferGeometry>();
  private readonly vertices: Attributes;

  constructor(
    readonly mesh: Mesh,
    private readonly uploads: Uploads,
  ) {
    this.vertices = {
      position: uploads.attribute(mesh.positions, 3),
      part: uploads.attribute(mesh.parts, 1),
    };
  }

  as(primitive: Primitive): InstancedBufferGeometry {
    let geometry = this.geometries.get(primitive);
    if (geometry) return geometry;
    if (primitive === "wideLines") geometry = wideLinesOf(this.mesh, this.uploads);
    else if (primitive === "sortedTriangles")
      geometry = geometryOf(this.vertices, new BufferAttribute(this.mesh.triangles.slice(), 1));
    else
      geometry = geometryOf(
        this.vertices,
        primitive === "dots" ? undefined : this.uploads.attribute(this.mesh[primitive], 1),
      );
    this.geometries.set(primitive, geometry);
    return geometry;
  }

  dispose(): void {
    const attributes: unknown[] = Object.values(this.vertices);
    for (const geometry of this.geometries.values()) {
      attributes.push(geometry.index, ...Object.values(geometry.attributes));
      geometry.dispose();
    }
    for (const attribute of attributes) this.uploads.free(attribute);
  }
}
