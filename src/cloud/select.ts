// The points of a cloud that meet a condition.
import { PlasmError } from "../fl/error.ts";
import { type Bounds, overlap, rangeAlong, triple, type Triple } from "./bounds.ts";
import { AXES, type Chunk, columnOf, keep } from "./chunk.ts";
import { type Cloud, indexedCloud, type Tile } from "./cloud.ts";
import { derive } from "./derive.ts";
import { tilesOf } from "./level-of-detail.ts";
import { hash32 } from "../geometry/maths/random.ts";

export function cropBox(cloud: Cloud, box: Bounds): Cloud {
  const [x0, y0, z0] = box.min;
  const [x1, y1, z1] = box.max;
  function change(chunk: Chunk): Chunk {
    const { x, y, z } = chunk;
    return keep(
      chunk,
      (i) => x[i] >= x0 && x[i] <= x1 && y[i] >= y0 && y[i] <= y1 && z[i] >= z0 && z[i] <= z1,
    );
  }
  return derive(cloud, { change, cover: (tile) => overlap(tile, box) });
}

/** Crops to a part of the cloud's own box, which runs from 0 to 1 along each axis. */
export function cropFraction(cloud: Cloud, part: Bounds): Cloud {
  const { box } = cloud;
  if (!box) return cloud;
  const at = (share: number, axis: number): number =>
    share === 1 ? box.max[axis] : box.min[axis] + share * (box.max[axis] - box.min[axis]);
  return cropBox(cloud, { min: triple((k) => at(part.min[k], k)), max: triple((k) => at(part.max[k], k)) });
}

/** The points within half of `thickness` of the plane ax + by + cz + d = 0. */
export function slice(cloud: Cloud, normal: Triple, d: number, thickness: number): Cloud {
  const [a, b, c] = normal;
  const length = Math.hypot(a, b, c);
  if (length === 0) throw new PlasmError("expected a plane <a,b,c,d>, but a, b and c are all 0");
  const reach = (thickness / 2) * length;
  function change(chunk: Chunk): Chunk {
    const { x, y, z } = chunk;
    return keep(chunk, (i) => Math.abs(a * x[i] + b * y[i] + c * z[i] + d) <= reach);
  }
  function cover(box: Bounds): Bounds | undefined {
    const [least, most] = rangeAlong(box, normal);
    return least + d <= reach && most + d >= -reach ? box : undefined;
  }
  return derive(cloud, { change, cover });
}

export function filterRange(cloud: Cloud, attribute: string, from: number, to: number): Cloud {
  const name = cloud.resolve(attribute);
  const axis = AXES.findIndex((each) => each === name);
  if (axis >= 0) {
    const bound = (value: number, open: number): Triple => triple((k) => (k === axis ? value : open));
    return cropBox(cloud, { min: bound(from, -Infinity), max: bound(to, Infinity) });
  }
  function change(chunk: Chunk): Chunk {
    const values = columnOf(chunk, name);
    // A value stored as float32 must meet the bound that it was rounded from.
    const [least, most] = values instanceof Float32Array ? [from, to].map(Math.fround) : [from, to];
    return keep(chunk, (i) => values[i] >= least && values[i] <= most);
  }
  return derive(cloud, { change, uses: [name] });
}

/** Whether a point is kept depends on its position alone, so a larger share keeps all that a smaller one did. */
export function randomThin(cloud: Cloud, share: number, seed: number): Cloud {
  const start = hash32(seed);
  const bar = share * 2 ** 32;
  function change(chunk: Chunk): Chunk {
    const words = [chunk.x, chunk.y, chunk.z].map(
      (v) => new Int32Array(v.buffer, v.byteOffset, 2 * v.length),
    );
    return keep(chunk, (i) => {
      let hash = start;
      for (const axis of words) hash = hash32(hash32(hash ^ axis[2 * i]) ^ axis[2 * i + 1]);
      return hash < bar;
    });
  }
  return derive(cloud, { change });
}

/** The coarsest levels of detail whose points lie no further apart than `spacing`. */
export function coarsen(cloud: Cloud, spacing: number): Cloud {
  const pruned = (tile: Tile): Tile => ({
    ...tile,
    children: () => (tile.spacing > spacing ? tile.children().map(pruned) : []),
  });
  return indexedCloud(cloud.traits, tilesOf(cloud).map(pruned), { resident: cloud.supply.resident });
}
