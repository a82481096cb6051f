import type { Cell, Complex, ConvexCells, Outline } from "../convex/complex.ts";
import type { Lar } from "../lar/lar.ts";
import { type Affine, stretch, widen } from "../maths/affine.ts";
import { flushTolerance, isNegligibleVolume, maxAbsCoordinate } from "../maths/tolerance.ts";
import { extentAt } from "../spatial/aabb.ts";
import { type Adjacency, adjacencyOf } from "./adjacency.ts";
import { type Cells, cellsOf, trueEdges } from "./cells.ts";
import { larOfMesh } from "./to-lar.ts";
import { type Loops, meshOfLoops } from "./loops.ts";
import { capped, stitched } from "./seams.ts";
import { boundsOf, measureGroups, type Mesh, transformedMesh, type Triangles } from "./mesh.ts";
import { type FILL_RULES, resolveSurface } from "./resolve.ts";

/**
 * A solid of 3-space, known by the triangles of its boundary. Its volume, its drawing and its natural cells all come
 * from those, and none of them can fail.
 */
export class Solid implements Complex {
  readonly dim = 3;
  readonly rn = 3;
  readonly volume: number;
  readonly isEmpty: boolean;
  private topology?: { readonly cells: Cells; readonly edges: Uint32Array };
  private chains?: Lar;

  constructor(
    /** It does not cross itself, and has no vertex that its faces do not need. `solidInside` makes any closed surface so. */
    readonly mesh: Mesh,
    /** The one that it was made with. Its faces are flat to about that. */
    readonly tolerance: number,
  ) {
    const { volumes, areas } = measureGroups(mesh);
    this.volume = volumes[0];
    this.isEmpty = this.volume < 0 || isNegligibleVolume(this.volume, areas[0], tolerance);
  }

  get points(): Float64Array {
    return this.mesh.points;
  }

  get cellCount(): number {
    return this.cells().count;
  }

  cells(): Cells {
    return this.connect().cells;
  }

  lar(): Lar {
    if (this.chains) return this.chains;
    const adjacency = adjacencyOf(this.mesh.triangles);
    return (this.chains = larOfMesh(this.mesh, adjacency, this.connect(adjacency).cells));
  }

  measure(map: Affine): number {
    return this.volume * stretch(map, 3);
  }

  transformed(map: Affine): Complex {
    if (map.n > 3) return this.lar().transformed(map);
    const spatial = widen(map, 3);
    const rounding = flushTolerance(0, Math.hypot(...spatial.shift));
    // A map that squeezes one axis must not make the solid count as too thin.
    const image = new Solid(transformedMesh(this.mesh, spatial), 0);
    return Object.assign(image, {
      tolerance: Math.max(this.tolerance * largestStretch(spatial), rounding),
      topology: this.topology,
    });
  }

  convex(): ConvexCells {
    return this.lar().convex();
  }

  outline(): Outline {
    const { buffer, byteOffset, length } = this.mesh.triangles;
    return { triangles: new Uint32Array(buffer, byteOffset, length), edges: this.connect().edges };
  }

  cellVertices(): readonly Cell[] {
    const { cellOf, count } = this.cells();
    const sets = Array.from({ length: count }, () => new Set<number>());
    this.mesh.triangles.forEach((vertex, side) => sets[cellOf[Math.floor(side / 3)]].add(vertex));
    return sets.map((set) => [...set].sort((a, b) => a - b));
  }

  select(cells: readonly number[]): Complex {
    return this.lar().select(cells);
  }

  skeleton(k: number): Complex {
    return this.lar().skeleton(k);
  }

  private connect(known?: Adjacency): { readonly cells: Cells; readonly edges: Uint32Array } {
    if (this.topology) return this.topology;
    const adjacency = known ?? adjacencyOf(this.mesh.triangles);
    const cells = cellsOf(this.mesh, adjacency, this.tolerance);
    return (this.topology = { cells, edges: trueEdges(this.mesh, adjacency) });
  }
}

/** The tolerance for work on these points alone. */
export function ownTolerance(points: Float64Array): number {
  if (points.length === 0) return 0;
  const bounds = boundsOf(points);
  return flushTolerance(extentAt(bounds, 0), maxAbsCoordinate(bounds));
}

/** The solid inside a surface that is closed edge to edge. The surface may cross and touch itself. */
export function solidInside(
  surface: Triangles,
  tolerance = ownTolerance(surface.points),
  fill: keyof typeof FILL_RULES = "positive",
): Solid {
  return new Solid(resolveSurface(surface, tolerance, fill).mesh, tolerance);
}

/** The solid behind convex polygons that face out and close up, but need not meet edge to edge. */
export function solidOfPolygons(polygons: Loops, tolerance: number): Solid {
  return solidInside(capped(stitched(meshOfLoops(polygons), tolerance)), tolerance);
}

/** The length of the longest image of an axis, under a map of 3-space. */
export function largestStretch({ linear }: Affine): number {
  let most = 0;
  for (let axis = 0; axis < 3; axis++) {
    most = Math.max(most, linear[axis] ** 2 + linear[axis + 3] ** 2 + linear[axis + 6] ** 2);
  }
  return Math.sqrt(most);
}
