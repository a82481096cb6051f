// The force density method (Schek 1974), with a density of 1 in every edge. The free vertices solve L·x = load, where L
// is the graph's Laplacian, by conjugate gradients. Invariant: each piece of the net has an anchor, so L is positive definite.
// Cost: the edges, times about the number of edges across the net.
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { plural } from "../../../fl/show.ts";
import { warn } from "../../../fl/warnings.ts";
import { requireSpace, showPoint } from "../../curves/chains.ts";
import { changeByProperties } from "../../hpc/by-properties.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { box } from "../../hpc/measure.ts";
import { flatten } from "../../hpc/walk.ts";
import { larOf } from "../../lar/convert.ts";
import { extentOf, unpack, upTo } from "../../maths/points.ts";
import { UnionFind } from "../../maths/union-find.ts";
import { type Vector, vectorOf } from "../../maths/vector.ts";
import { KdTree } from "../../spatial/kd-tree.ts";
import { mapShape } from "../../transforms/map.ts";
import { ShapeIndex } from "../queries/shape-index.ts";
import { squaredDistance } from "../queries/triangles.ts";

/** A vertex this close to an anchor, as a share of the net's size, is held: anchors are often typed. */
const REACH = 1e-6;

function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Moves the free entries of one coordinate to where their edges balance a load. */
function balance(x: Float64Array, ends: ArrayLike<number>, isHeld: readonly boolean[], load: number): void {
  const held = upTo(x.length).filter((vertex) => isHeld[vertex]);
  function laplacian(of: Float64Array, into: Float64Array, constant: number): Float64Array {
    into.fill(constant);
    for (let at = 0; at < ends.length; at += 2) {
      const pull = of[ends[at]] - of[ends[at + 1]];
      into[ends[at]] += pull;
      into[ends[at + 1]] -= pull;
    }
    for (const vertex of held) into[vertex] = 0;
    return into;
  }
  const residual = laplacian(x, new Float64Array(x.length), -load).map((force) => -force);
  const [direction, image] = [residual.slice(), new Float64Array(x.length)];
  let square = innerProduct(residual, residual);
  for (let step = 1, goal = 1e-28 * square; square > goal; step++) {
    checkLimit("arithmetic", (step * ends.length) / 2);
    const stride = square / innerProduct(direction, laplacian(direction, image, 0));
    for (let at = 0; at < x.length; at++) {
      x[at] += stride * direction[at];
      residual[at] -= stride * image[at];
    }
    const before = square;
    square = innerProduct(residual, residual);
    for (let at = 0; at < x.length; at++) direction[at] = residual[at] + (square / before) * direction[at];
  }
}

export function relax(net: Hpc, anchors: Hpc, load: Vector): Hpc {
  requireSpace(net.rn);
  if (net.isEmpty) return net;
  if (net.dim === 0 || net.dim === 3)
    throw new PlasmError(
      `expected edges or a surface, but got ${net.dim === 0 ? "points" : "a solid. BOUNDARY gives its surface"}`,
    );
  const lar = larOf(net);
  const vertices = unpack(lar).map(vectorOf);
  const ends = lar.boundary(1).indices;
  const index = ShapeIndex.of(anchors);
  const reach = Math.max(REACH * extentOf(box(net)!), index.tolerance);
  const isHeld = vertices.map((vertex) => index.holds(vertex, reach));
  const tree = new KdTree(Float64Array.from(vertices.flat()));
  const nearest = (point: readonly number[]): number => tree.nearest(...vectorOf(point), 1) && tree.found[0];

  const pieces = new UnionFind(vertices.length);
  for (let at = 0; at < ends.length; at += 2) pieces.join(ends[at], ends[at + 1]);
  const anchored = new Set(isHeld.flatMap((held, vertex) => (held ? pieces.find(vertex) : [])));
  const loose = vertices.find((_, vertex) => !anchored.has(pieces.find(vertex)));
  if (loose)
    throw new PlasmError(
      `no vertex lies in the anchors on the piece of the net at ${showPoint(loose, net.rn)}, so nothing holds it`,
    );
  const idle = (anchors.dim === 0 ? flatten(anchors) : [])
    .flatMap(({ complex }) => unpack(complex))
    .filter((point) => squaredDistance(vertices[nearest(point)], vectorOf(point)) > reach ** 2);
  if (idle.length > 0)
    warn(
      `${plural(idle.length, "anchor is", "anchors are")} at no vertex of the net, first ${showPoint(idle[0])}`,
    );

  const rn = Math.max(net.rn, load.findLastIndex((force) => force !== 0) + 1);
  const shifts = upTo(rn).map((axis) => {
    const start = Float64Array.from(vertices, (vertex) => vertex[axis] - vertices[0][axis]);
    const end = start.slice();
    balance(end, ends, isHeld, load[axis]);
    return end.map((x, vertex) => x - start[vertex]);
  });
  return changeByProperties(net, (parts) =>
    mapShape(parts, (point) => {
      const vertex = nearest(point);
      return shifts.map((shift, axis) => vertices[vertex][axis] + shift[vertex]);
    }),
  );
}
