// The meshes that the Boolean workloads read, in memory, and STL as a careful user of manifold-3d would read and write it.
import { existsSync, readFileSync } from "node:fs";

export interface PlainMesh {
  readonly vertProperties: Float32Array;
  readonly triVerts: Uint32Array;
}

export function stlOf({ vertProperties: xyz, triVerts }: PlainMesh): Uint8Array {
  const view = new DataView(new ArrayBuffer(84 + (50 * triVerts.length) / 3));
  view.setUint32(80, triVerts.length / 3, true);
  for (let at = 0, to = 84; at < triVerts.length; at += 3, to += 50) {
    const a = 3 * triVerts[at];
    const b = 3 * triVerts[at + 1];
    const c = 3 * triVerts[at + 2];
    const x =
      (xyz[b + 1] - xyz[a + 1]) * (xyz[c + 2] - xyz[a + 2]) -
      (xyz[b + 2] - xyz[a + 2]) * (xyz[c + 1] - xyz[a + 1]);
    const y = (xyz[b + 2] - xyz[a + 2]) * (xyz[c] - xyz[a]) - (xyz[b] - xyz[a]) * (xyz[c + 2] - xyz[a + 2]);
    const z = (xyz[b] - xyz[a]) * (xyz[c + 1] - xyz[a + 1]) - (xyz[b + 1] - xyz[a + 1]) * (xyz[c] - xyz[a]);
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(to + 4 * axis, (axis === 0 ? x : axis === 1 ? y : z) / length, true);
      view.setFloat32(to + 12 + 4 * axis, xyz[a + axis], true);
      view.setFloat32(to + 24 + 4 * axis, xyz[b + axis], true);
      view.setFloat32(to + 36 + 4 * axis, xyz[c + axis], true);
    }
  }
  return new Uint8Array(view.buffer);
}

/** A binary STL file, with corners that have the same bits as one vertex. */
export function meshOfStl(bytes: Uint8Array): PlainMesh {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const triVerts = new Uint32Array(3 * view.getUint32(80, true));
  const xyz = new Float32Array(3 * triVerts.length);
  const bits = new Int32Array(xyz.buffer);
  const slots = new Int32Array(4 << Math.log2(triVerts.length)).fill(-1);
  let count = 0;
  for (let corner = 0; corner < triVerts.length; corner++) {
    const [from, to] = [96 + 50 * Math.floor(corner / 3) + 12 * (corner % 3), 3 * count];
    for (let axis = 0; axis < 3; axis++) xyz[to + axis] = view.getFloat32(from + 4 * axis, true) + 0;
    let slot =
      (Math.imul(bits[to], 73856093) ^
        Math.imul(bits[to + 1], 19349663) ^
        Math.imul(bits[to + 2], 83492791)) >>>
      8;
    for (; slots[(slot &= slots.length - 1)] >= 0; slot++) {
      const at = 3 * slots[slot];
      if (bits[at] === bits[to] && bits[at + 1] === bits[to + 1] && bits[at + 2] === bits[to + 2]) break;
    }
    triVerts[corner] = slots[slot] < 0 ? (slots[slot] = count++) : slots[slot];
  }
  return { vertProperties: xyz.slice(0, 3 * count), triVerts };
}

/** A round tube along a figure of eight, which passes through itself in the middle. */
function knot(along: number, around: number): PlainMesh {
  const [coordinates, corners]: number[][] = [[], []];
  const vertex = (i: number, j: number): number => (i % along) * around + (j % around);
  for (let i = 0; i < along; i++) {
    const t = (2 * Math.PI * (i + 0.3)) / along;
    const [dx, dy] = [2 * Math.cos(t), 2 * Math.cos(2 * t)];
    for (let j = 0; j < around; j++) {
      const angle = (2 * Math.PI * j) / around;
      const sideways = (0.25 * Math.cos(angle)) / Math.hypot(dx, dy);
      const height = 0.1 * Math.cos(t) + 0.25 * Math.sin(angle);
      coordinates.push(2 * Math.sin(t) + sideways * dy, Math.sin(2 * t) - sideways * dx, height);
      corners.push(
        vertex(i, j),
        vertex(i + 1, j),
        vertex(i + 1, j + 1),
        vertex(i, j),
        vertex(i + 1, j + 1),
        vertex(i, j + 1),
      );
    }
  }
  return { vertProperties: Float32Array.from(coordinates), triVerts: Uint32Array.from(corners) };
}

/** By name. The public samples are there only if ../shared is. */
export const FILES = new Map<string, Uint8Array>([["knot.stl", stlOf(knot(125, 22))]]);
for (const name of ["angle_block.STL", "counter-pin.stl", "counter-body.stl"]) {
  const path = `../shared/samples/meshes/${name}`;
  if (existsSync(path)) FILES.set(name, readFileSync(path));
}
