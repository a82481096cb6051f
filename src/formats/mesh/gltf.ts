// glTF 2.0. Each copy of a part is a node, and the copies share one mesh.
import { textAt } from "../../building/elements.ts";
import { type Affine, compose, identity, mapPoints } from "../../geometry/maths/affine.ts";
import { localOrigin } from "../../geometry/maths/tolerance.ts";
import type { Color } from "../../geometry/hpc/colors.ts";
import type { Complex } from "../../geometry/convex/complex.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { box } from "../../geometry/hpc/measure.ts";
import { type Box, boxOfPoints } from "../../geometry/maths/points.ts";
import { KEY } from "../../geometry/hpc/properties.ts";
import { occurrences } from "../../geometry/hpc/walk.ts";
import { joinBytes, viewOf } from "../io/bytes.ts";
import { base64 } from "../text/markup.ts";
import { rigidOf } from "./rigid-motion.ts";
import type { Pieces, WriteOptions } from "../io/write-options.ts";
import { inSpace, materialOf, type Mesh, meshOf, PLAIN } from "./mesh.ts";

const [UNSIGNED_INT, FLOAT, ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [5125, 5126, 34962, 34963];
/** Points, lines and triangles. */
const MODES = [0, 1, 4];
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1].join();

/** What is taken from coordinates before they become float32. */
function originOf({ min, max }: Box): Float64Array {
  return localOrigin(min, Math.max(...max.map((high, axis) => high - min[axis])) || 1);
}

function linearLight(share: number): number {
  return share <= 0.04045 ? share / 12.92 : Math.min(1, ((share + 0.055) / 1.055) ** 2.4);
}

/** Items that are each made once, and known by their place. */
class Listed {
  readonly items: object[] = [];
  private readonly places = new Map<string, number>();

  place(key: string, make: () => object): number {
    if (!this.places.has(key)) this.places.set(key, this.items.push(make()) - 1);
    return this.places.get(key)!;
  }
}

class Resources {
  readonly blocks: Uint8Array[] = [];
  readonly bufferViews: object[] = [];
  readonly accessors = new Listed();
  readonly materials = new Listed();
  readonly meshes = new Listed();
  byteLength = 0;
  private readonly parts = new Map<Complex, { mesh: Mesh; origin: Float64Array; number: number }>();

  /** A leaf's mesh, about an origin near it. */
  part(complex: Complex): { mesh: Mesh; origin: Float64Array; number: number } {
    if (!this.parts.has(complex)) {
      const mesh = meshOf(complex);
      const origin = originOf(boxOfPoints(mesh.points, 3));
      const points = mesh.points.map((x, at) => x - origin[at % 3]);
      this.parts.set(complex, { mesh: { ...mesh, points }, origin, number: this.parts.size });
    }
    return this.parts.get(complex)!;
  }

  mesh(complex: Complex, deformation: Affine, color: Color): number {
    const { mesh, number } = this.part(complex);
    const key = `${number} ${deformation.linear.join()}`;
    const isMirrored = deformation.linear[4] < 0;
    const isSheet = complex.dim === 2;
    return this.meshes.place(`${key} ${color.join()}`, () => {
      const POSITION = this.accessors.place(key, () => {
        const points = mapPoints(deformation, mesh.points, 3).map(Math.fround);
        const bufferView = this.view(Float32Array.from(points), ARRAY_BUFFER);
        return {
          bufferView,
          componentType: FLOAT,
          type: "VEC3",
          count: points.length / 3,
          ...boxOfPoints(points, 3),
        };
      });
      const indices = this.accessors.place(`${number} ${isMirrored}`, () => ({
        bufferView: this.view(isMirrored ? mesh.indices.toReversed() : mesh.indices, ELEMENT_ARRAY_BUFFER),
        componentType: UNSIGNED_INT,
        type: "SCALAR",
        count: mesh.indices.length,
      }));
      const material = this.materials.place(`${color.join()} ${isSheet}`, () => ({
        pbrMetallicRoughness: {
          baseColorFactor: [...color.slice(0, 3).map(linearLight), color[3]],
          metallicFactor: 0,
          roughnessFactor: 0.8,
        },
        alphaMode: color[3] < 1 ? "BLEND" : "OPAQUE",
        doubleSided: isSheet,
      }));
      return { primitives: [{ attributes: { POSITION }, indices, material, mode: MODES[mesh.corners - 1] }] };
    });
  }

  private view({ buffer, byteOffset, byteLength }: ArrayBufferView, target: number): number {
    this.blocks.push(new Uint8Array(buffer, byteOffset, byteLength));
    this.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength, target });
    this.byteLength += byteLength;
    return this.bufferViews.length - 1;
  }
}

/** A node may turn and scale. A shear has to be in the mesh, and so is a reflection, which some importers get wrong. */
function placementOf(map: Affine, origin: Float64Array): { matrix?: number[]; deformation: Affine } {
  const { axes, origin: position, deformation } = rigidOf(map);
  const { linear } = deformation;
  const isDiagonal = linear[1] === 0 && linear[2] === 0 && linear[5] === 0;
  const matrix = [
    ...axes.flatMap((axis, at) => [...axis.map((x) => x * (isDiagonal ? Math.abs(linear[4 * at]) : 1)), 0]),
    ...position.map((x, axis) => x - origin[axis]),
    1,
  ];
  return {
    matrix: matrix.join() === IDENTITY ? undefined : matrix,
    deformation: isDiagonal ? { ...deformation, linear: linear.map(Math.sign) } : deformation,
  };
}

function assetOf(given: Hpc, title: string): { json: object; resources: Resources } {
  const shape = inSpace(given);
  const resources = new Resources();
  const origin = originOf(box(shape)!);
  const [x, y, z] = origin;
  const children: number[] = [];
  // The root turns z up into y up, and alone holds any large coordinates.
  const nodes: object[] = [
    { name: title, matrix: [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, x, z, -y, 1], children },
  ];
  for (const { part, map, properties } of occurrences(shape)) {
    if (part.form.kind !== "leaf") continue;
    const { complex } = part.form;
    const own = { ...identity(3), shift: resources.part(complex).origin };
    const { matrix, deformation } = placementOf(compose(map, own), origin);
    const { name, color = PLAIN } = materialOf(properties, complex.dim);
    const [kind, storey, material] = [KEY.kind, KEY.storey, KEY.madeOf].map((key) => textAt(properties, key));
    const extras = (kind ?? storey ?? material) ? { kind, storey, material } : undefined;
    children.push(
      nodes.push({ name, matrix, mesh: resources.mesh(complex, deformation, color), extras }) - 1,
    );
  }
  const json = {
    asset: { version: "2.0", generator: "PlasmFlow" },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes,
    meshes: resources.meshes.items,
    materials: resources.materials.items,
    accessors: resources.accessors.items,
    bufferViews: resources.bufferViews,
  };
  return { json, resources };
}

export function* writeGltf(shape: Hpc, { name }: WriteOptions): Pieces {
  const { json, resources } = assetOf(shape, name);
  const uri = `data:application/octet-stream;base64,${base64(joinBytes(resources.blocks))}`;
  yield `${JSON.stringify({ ...json, buffers: [{ byteLength: resources.byteLength, uri }] })}\n`;
}

export function* writeGlb(shape: Hpc, { name }: WriteOptions): Pieces {
  const { json, resources } = assetOf(shape, name);
  const { byteLength, blocks } = resources;
  const text = new TextEncoder().encode(JSON.stringify({ ...json, buffers: [{ byteLength }] }));
  const padding = " ".repeat(-text.length & 3);
  const textLength = text.length + padding.length;
  const word = (number: number): Uint8Array => {
    const bytes = new Uint8Array(4);
    viewOf(bytes).setUint32(0, number, true);
    return bytes;
  };
  yield* ["glTF", word(2), word(28 + textLength + byteLength)];
  yield* [word(textLength), "JSON", text, padding];
  yield* [word(byteLength), "BIN\0"];
  yield* blocks;
}
