// Whether the parts of a shape share some of their interior, by a dual traversal of its bounding volume hierarchy.
// An invertible map makes no overlap and ends none, so each distinct group is searched once, in its own coordinates,
// and so is each distinct relative placement of two parts. Only leaves whose boxes overlap cost a Boolean.
import { PlasmError } from "../../fl/error.ts";
import { Solid } from "../mesh/solid.ts";
import { intersection, union } from "./boolean.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { box, measure } from "../hpc/measure.ts";
import { type Affine, compose, identity, invert, mapPoints } from "../maths/affine.ts";
import { PolygonQuery } from "../polygons/polygon-query.ts";
import { boxesOverlap, expandBox } from "../spatial/aabb.ts";
import { Bvh } from "../spatial/bvh.ts";

export type Overlap =
  | { readonly status: "none" }
  /** `near` is the middle of the box of one shared region. */
  | { readonly status: "found"; readonly near?: readonly number[] }
  /** Boxes overlap, but to be sure would take too long, or a Boolean failed. */
  | { readonly status: "unknown" };

/** Parts that share less than this much of the smaller one only touch. */
const SHARE = 1e-6;
/** Boxes lose this much of each side, so that those that touch do not meet. */
const INSET = 1e-9;
/** A pair of boxes costs 1, and a Boolean `boolean` and 1 for each vertex. `total` is a second or two. */
const WORK = { boolean: 200, vertices: 20_000, total: 500_000 };

/** A leaf or a group, and where it stands. */
interface Instance {
  readonly node: Hpc;
  readonly map: Affine;
}

interface Index {
  readonly bounds: Float64Array;
  readonly parts: readonly Instance[];
  readonly tree: Bvh;
}

const indices = new WeakMap<Hpc, Index>();
/** Groups whose direct parts do not overlap each other, and leaves whose cells do not. */
const disjoint = new WeakSet<Hpc>();

function instanceOf(shape: Hpc, outer: Affine): Instance {
  let [node, map] = [shape, outer];
  for (; node.form.kind === "placed" || node.form.kind === "tagged"; node = node.form.part)
    if (node.form.kind === "placed") map = compose(map, node.form.map);
  return { node, map };
}

/** The box of an indexed node under a map. Along the axes that its space lacks, it runs from -1 to 1. */
function boundsOf({ node, map: { n, linear, shift } }: Instance): Float64Array {
  const [own, bounds] = [indices.get(node)!.bounds, Float64Array.of(-1, -1, -1, 1, 1, 1)];
  for (let row = 0; row < n; row++) {
    bounds[row] = bounds[row + 3] = shift[row];
    for (let axis = 0; axis < n; axis++) {
      const factor = linear[row * n + axis];
      bounds[row] += factor * own[factor > 0 ? axis : axis + 3];
      bounds[row + 3] += factor * own[factor > 0 ? axis + 3 : axis];
    }
  }
  return bounds;
}

function leafBounds(leaf: Hpc): Float64Array {
  const [{ min, max }, bounds] = [box(leaf)!, new Float64Array(6)];
  bounds.set(min.map((low, axis) => low + INSET * (max[axis] - low)));
  bounds.set(
    max.map((high, axis) => high - INSET * (high - min[axis])),
    3,
  );
  return bounds;
}

function partsOf(node: Hpc): Instance[] {
  const plain = identity(node.rn);
  return node.parts.flatMap((part) => (part.dim === node.dim ? instanceOf(part, plain) : []));
}

function vertexCount({ form, rn }: Hpc): number {
  return form.kind === "leaf" ? form.complex.points.length / rn : 0;
}

class Search {
  private work = 0;
  private isSure = true;
  private readonly seen = new Map<Hpc, Map<Hpc, Set<string>>>();
  private readonly query = new PolygonQuery();

  *run(shape: Hpc): Generator<void, Overlap> {
    // One place for each distinct leaf and group.
    const top = instanceOf(shape, identity(shape.rn));
    const places = new Map([[top.node, top.map]]);
    for (const [node, map] of places) {
      for (const part of partsOf(node))
        if (!places.has(part.node)) places.set(part.node, compose(map, part.map));
      yield;
    }
    // A flat shape in a larger space is searched where it was still solid.
    const solids = [...places.keys()].filter(({ dim, rn }) => dim === rn).sort((a, b) => a.height - b.height);
    for (const node of solids) {
      if (solids.length > 1 && !indices.has(node)) yield* this.index(node);
      if (disjoint.has(node)) continue;
      const found =
        node.form.kind === "leaf" ? this.amongCells(node) : yield* this.amongParts(node, places.get(node)!);
      if (found) return found;
      if (this.isSure) disjoint.add(node);
      yield;
    }
    return { status: this.isSure ? "none" : "unknown" };
  }

  private *index(node: Hpc): Generator<void> {
    const parts = partsOf(node);
    const boxes = new Float64Array(6 * parts.length);
    const bounds = parts.length === 0 ? leafBounds(node) : new Float64Array(6);
    for (let at = 0; at < parts.length; at++) {
      boxes.set(boundsOf(parts[at]), 6 * at);
      expandBox(bounds, 0, boxes, at, at === 0);
      yield;
    }
    indices.set(node, { bounds, parts, tree: new Bvh(boxes) });
  }

  /** Most large leaves are meshes, whose cells are disjoint, so one that is too large to fuse passes. */
  private amongCells(leaf: Hpc): Overlap | undefined {
    if (leaf.form.kind !== "leaf" || leaf.form.complex instanceof Solid || leaf.cellCount < 2)
      return undefined;
    const cost = WORK.boolean + 4 * leaf.cellCount + vertexCount(leaf);
    if (cost > WORK.vertices) return undefined;
    if ((this.work += cost) > WORK.total) return { status: "unknown" };
    const fused = attempt(() => union([leaf]));
    return fused && measure(fused) < (1 - SHARE) * measure(leaf) ? { status: "found" } : undefined;
  }

  private *amongParts(group: Hpc, frame: Affine): Generator<void, Overlap | undefined> {
    const { parts, tree } = indices.get(group)!;
    for (let at = 0; at < parts.length; at++) {
      const later = tree.search(this.query.aroundBox(tree.boxes, 6 * at, 0)).filter((other) => other > at);
      const pairs = later.map((other): [Instance, Instance, Affine] => [parts[at], parts[other], frame]);
      for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
        if (++this.work > WORK.total) return { status: "unknown" };
        const found = this.between(...pair, pairs);
        if (found) return found;
        yield;
      }
      yield;
    }
    return undefined;
  }

  /** Tests two leaves, or else adds the pairs that the larger group's parts make with the other. */
  private between(
    a: Instance,
    b: Instance,
    outer: Affine,
    pairs: [Instance, Instance, Affine][],
  ): Overlap | undefined {
    const [host, guest] = a.node.bulk * a.node.height >= b.node.bulk * b.node.height ? [a, b] : [b, a];
    const other = { node: guest.node, map: compose(invert(host.map), guest.map) };
    const [{ parts, tree }, frame] = [indices.get(host.node)!, compose(outer, host.map)];
    const [own, bounds] = [boundsOf({ node: host.node, map: identity(host.node.rn) }), boundsOf(other)];
    if (!boxesOverlap(own, 0, bounds, 0) || !this.isNew(host.node, other)) return undefined;
    if (parts.length === 0) return this.betweenLeaves(host.node, other, frame);
    for (const at of tree.search(this.query.aroundBox(bounds, 0, 0))) pairs.push([parts[at], other, frame]);
    return undefined;
  }

  private isNew(host: Hpc, { node, map }: Instance): boolean {
    const key = [...map.linear, ...map.shift].map((entry) => entry.toPrecision(12)).join();
    const guests = this.seen.get(host) ?? new Map<Hpc, Set<string>>();
    const keys = guests.get(node) ?? new Set<string>();
    this.seen.set(host, guests.set(node, keys));
    return keys.size < keys.add(key).size;
  }

  private betweenLeaves(host: Hpc, { node, map }: Instance, frame: Affine): Overlap | undefined {
    const [guest, vertices] = [node.placed(map), vertexCount(host) + vertexCount(node)];
    const shared = vertices <= WORK.vertices ? attempt(() => intersection([host, guest])) : undefined;
    this.work += WORK.boolean + Math.min(vertices, WORK.vertices);
    if (!shared) this.isSure = false;
    if (!shared || measure(shared) <= SHARE * Math.min(measure(host), measure(guest))) return undefined;
    const { min, max } = box(shared)!;
    const middle = Float64Array.from(min, (low, axis) => (low + max[axis]) / 2);
    return { status: "found", near: Array.from(mapPoints(frame, middle, host.rn)) };
  }
}

function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof PlasmError) return undefined;
    throw error;
  }
}

const searches = new WeakMap<Hpc, { readonly steps: Generator<void, Overlap>; result?: Overlap }>();

/**
 * Looks for an overlap among the parts of highest dimension, up to 3. It gives nothing if `deadline`, a time of
 * `performance.now`, comes first; the next call goes on from there.
 */
export function findOverlap(shape: Hpc, deadline = Infinity): Overlap | undefined {
  if (shape.dim < 1 || shape.dim > 3) return { status: "none" };
  const search = searches.get(shape) ?? { steps: new Search().run(shape) };
  searches.set(shape, search);
  while (!search.result) {
    const step = attempt(() => search.steps.next()) ?? { done: true, value: { status: "unknown" } };
    if (step.done) search.result = step.value;
    else if (performance.now() > deadline) break;
  }
  return search.result;
}
