// A cloud set against a shape: what lies in it, and how far each point is from it.
import { PlasmError } from "../fl/error.ts";
import { union } from "../geometry/booleans/boolean.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { flatten } from "../geometry/hpc/walk.ts";
import { type Bounds, overlap, padded } from "./bounds.ts";
import { type Chunk, keep } from "./chunk.ts";
import { type Cloud, withAttributes } from "./cloud.ts";
import { derive } from "./derive.ts";
import { MeshQueries } from "./mesh-queries.ts";
import { facetsOf } from "../geometry/hpc/facets.ts";

interface Region {
  readonly box?: Bounds;
  readonly holds: (x: number, y: number, z: number) => boolean;
}

/** A solid with its surface; or all that is above or below a region of the plane. */
function regionOf(shape: Hpc): Region {
  if (shape.isEmpty) return { holds: () => false };
  if (shape.dim < 2 || shape.dim < shape.rn) {
    throw new PlasmError(`expected a solid, or a region of the plane, but got a shape (${shape.summary()})`);
  }
  const tree = new MeshQueries(facetsOf(shape, (dim) => dim === shape.dim));
  const tight = tree.box!;
  const rounding = 1e-14 * Math.max(...[...tight.min, ...tight.max].map(Math.abs));
  const { min, max } = padded(tight, rounding);
  if (shape.dim === 2) {
    const box: Bounds = { min: [min[0], min[1], -Infinity], max: [max[0], max[1], Infinity] };
    return { box, holds: (x, y) => tree.distance(x, y, 0, rounding) < rounding };
  }
  const holds: Region["holds"] = (x, y, z) =>
    tree.winding(x, y, z) !== 0 || tree.distance(x, y, z, rounding) < rounding;
  return { box: { min, max }, holds };
}

export function cropToShape(cloud: Cloud, shape: Hpc, side: "inside" | "outside"): Cloud {
  const { box, holds } = regionOf(shape);
  const inside = side === "inside";
  const change = (chunk: Chunk): Chunk =>
    keep(chunk, (i) => holds(chunk.x[i], chunk.y[i], chunk.z[i]) === inside);
  return derive(cloud, {
    change,
    cover: inside ? (tile) => box && overlap(tile, box) : undefined,
  }).retained();
}

/** Adds the attribute `distance`: to the nearest face, edge or point of a shape, and negative within a solid. */
export function withDistance(cloud: Cloud, shape: Hpc): Cloud {
  if (shape.isEmpty) throw new PlasmError("there is no distance to an empty shape");
  const others = new MeshQueries(facetsOf(shape, (dim) => dim < 3));
  // Where parts touch or overlap, their faces within the whole are no part of its surface.
  const parts = flatten(shape).flatMap(({ complex }) => (complex.dim === 3 ? [Hpc.leaf(complex)] : []));
  const solids = new MeshQueries(facetsOf(parts.length > 1 ? union(parts) : Hpc.group(parts)));
  function change(chunk: Chunk, wanted?: readonly string[]): Chunk {
    if (wanted && !wanted.includes("distance")) return chunk;
    const { x, y, z } = chunk;
    const distances = x.map((_, i) => {
      const distance = solids.distance(x[i], y[i], z[i]);
      if (distance > 0 && solids.winding(x[i], y[i], z[i]) !== 0) return -distance;
      return others.distance(x[i], y[i], z[i], distance);
    });
    return { ...chunk, columns: new Map(chunk.columns).set("distance", distances) };
  }
  const traits = withAttributes(cloud.traits, [{ name: "distance", type: "float64" }]);
  return derive(cloud, { change, traits, keepsAll: true }).retained();
}
