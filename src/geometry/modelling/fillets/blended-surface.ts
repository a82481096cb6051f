// Blends edges between flat faces by rebuilding the boundary. Each chosen edge becomes a row of flat bands between
// parallel rulings, its faces draw back, and each corner decides where the rulings end (corner-blends.ts).
// Invariant: the surface is closed, and winds about the solid once, less what is cut off and plus what is filled in.
// Cost: O(n) for the solid, O(s) an edge and O(s²) a rounded corner, in s segments.
import { cross, minus, plusScaled, type Vector } from "../../maths/vector.ts";
import type { HalfEdge, Polyhedron } from "../brep/polyhedron.ts";
import { type Flat, SurfaceBuilder } from "../brep/surface-builder.ts";
import { type Blend, profileOf, setbackOf } from "./profile.ts";

export class BlendedSurface extends SurfaceBuilder {
  /** For each half-edge, the vertices where its rulings start, from left to right. An unchosen edge has one. */
  readonly starts: number[][] = [];
  /** For a half-edge that ends a blend in its face, the blend's edge and the vertices that lead up to its own start. */
  readonly endings = new Map<HalfEdge, { readonly of: HalfEdge; readonly vertices: readonly number[] }>();
  /** The corners at which the surface may cross itself by design. */
  readonly overlaps: Vector[] = [];
  /** The smooth edges that lie across a blend at a corner, so that it has no flat face there to follow. */
  readonly seams: { readonly edge: HalfEdge; readonly obstacle: HalfEdge }[] = [];
  private readonly profiles = new Map<HalfEdge, Vector[]>();
  private readonly bands = new Map<HalfEdge, Flat[]>();

  constructor(
    readonly solid: Polyhedron,
    edges: readonly HalfEdge[],
    readonly blend: Blend,
  ) {
    super();
    for (const edge of edges) {
      const profile = profileOf(blend, edge);
      const bands = profile
        .slice(1)
        .map((point, at) => ({ normal: cross(minus(point, profile[at]), edge.direction) }));
      this.profiles.set(edge, profile).set(edge.twin, profile.toReversed());
      this.bands.set(edge, bands).set(edge.twin, bands.toReversed());
    }
  }

  isChosen(side: HalfEdge): boolean {
    return this.profiles.has(side);
  }

  setback(side: HalfEdge): number {
    return this.isChosen(side) ? setbackOf(this.blend, side) : 0;
  }

  profile(side: HalfEdge): readonly Vector[] {
    return this.profiles.get(side) ?? [[0, 0, 0]];
  }

  /** What lies to the right of a ruling. Before the first and after the last are the edge's own faces. */
  band(side: HalfEdge, ruling: number): Flat {
    return ruling < 0 ? side.face : (this.bands.get(side)?.[ruling] ?? side.twin.face);
  }

  /** The point of a ruling that is so far along its edge. */
  onRuling(side: HalfEdge, ruling: number, along: number): Vector {
    return plusScaled(plusScaled(side.from, this.profile(side).at(ruling)!, 1), side.direction, along);
  }

  /** Starts an edge's rulings at some vertices, and ends its bands straight between them. */
  start(side: HalfEdge, vertices: number[]): void {
    this.starts[side.index] = vertices;
    for (let at = 1; at < vertices.length; at++)
      this.path(this.band(side, at - 1), [vertices[at - 1], vertices[at]]);
  }

  /** Call it when every corner is done. */
  addRulings(): void {
    for (const side of this.solid.sides) {
      const [near, far] = [this.starts[side.index], this.starts[side.twin.index].toReversed()];
      near.forEach((vertex, ruling) => this.path(this.band(side, ruling - 1), [vertex, far[ruling]]));
    }
  }
}
