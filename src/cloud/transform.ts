import { PlasmError } from "../fl/error.ts";
import type { Fn } from "../fl/value.ts";
import { type Affine, identity, widen } from "../geometry/maths/affine.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { cuboid } from "../geometry/primitives/boxes.ts";
import { imageOf } from "./bounds.ts";
import { type Chunk, type Column, columnOf, NORMALS } from "./chunk.ts";
import type { Cloud } from "./cloud.ts";
import { derive } from "./derive.ts";

/** The map behind a function such as `T:1:2 ~ R:<1,2>:PI`, read off the place that it gives to a shape. */
export function mapOf(transform: Fn): Affine {
  const probe = cuboid([1, 1, 1]);
  const moved = transform(probe);
  if (moved === probe) return identity(3);
  if (moved instanceof Hpc && moved.form.kind === "placed" && moved.form.part === probe)
    return moved.form.map;
  throw new PlasmError(
    "expected T, S, R, MAT or a composition of them that flattens nothing, but got another function",
  );
}

/** A cloud under a map, normals too. It no longer lies in its coordinate system, so it has none. */
export function transformCloud(cloud: Cloud, given: Affine): Cloud {
  if (given.n > 3) throw new PlasmError(`a point cloud has 3 axes, but the transform uses ${given.n}`);
  const map = widen(given, 3);
  const { attributes, colorScale, standardTime } = cloud.traits;
  const hasNormals = cloud.has(...NORMALS);
  const { linear } = map;
  return derive(cloud, {
    change: (chunk) => transformChunk(chunk, map),
    uses: hasNormals ? NORMALS : [],
    cover: (box) => imageOf(box, map),
    traits: { attributes, colorScale, standardTime },
    keepsAll: true,
    stretch: Math.max(...[0, 1, 2].map((k) => Math.hypot(linear[k], linear[k + 3], linear[k + 6]))),
  });
}

/** A chunk under a map of 3-space. */
export function transformChunk(chunk: Chunk, { linear, shift }: Affine): Chunk {
  const [x, y, z] = [0, 1, 2].map((row) => {
    const [a, b, c] = linear.subarray(3 * row);
    const d = shift[row];
    const image = new Float64Array(chunk.count);
    for (let i = 0; i < image.length; i++) image[i] = a * chunk.x[i] + b * chunk.y[i] + c * chunk.z[i] + d;
    return image;
  });
  const columns = new Map(chunk.columns);
  if (NORMALS.every((name) => columns.has(name))) {
    turnedNormals(chunk, linear).forEach((column, k) => columns.set(NORMALS[k], column));
  }
  return { count: chunk.count, x, y, z, columns };
}

// Normals go by the inverse transpose, which is the matrix of cofactors but for a factor.
function turnedNormals(chunk: Chunk, linear: Float64Array): Column[] {
  const at = (row: number, column: number): number => linear[3 * (row % 3) + (column % 3)];
  const m = Float64Array.from(linear, (_, k) => {
    const [r, c] = [Math.floor(k / 3), k % 3];
    return at(r + 1, c + 1) * at(r + 2, c + 2) - at(r + 1, c + 2) * at(r + 2, c + 1);
  });
  const sign = m[0] * linear[0] + m[1] * linear[1] + m[2] * linear[2] < 0 ? -1 : 1;
  const [u, v, w] = NORMALS.map((name) => columnOf(chunk, name));
  const turned = [u, v, w].map((old) => old.slice());
  for (let i = 0; i < chunk.count; i++) {
    const a = m[0] * u[i] + m[1] * v[i] + m[2] * w[i];
    const b = m[3] * u[i] + m[4] * v[i] + m[5] * w[i];
    const c = m[6] * u[i] + m[7] * v[i] + m[8] * w[i];
    const factor = sign * Math.sqrt((u[i] ** 2 + v[i] ** 2 + w[i] ** 2) / (a * a + b * b + c * c || 1));
    turned[0][i] = a * factor;
    turned[1][i] = b * factor;
    turned[2][i] = c * factor;
  }
  return turned;
}
