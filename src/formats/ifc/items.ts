// Cells as IFC's geometric items.
import type { Extrusion } from "../../geometry/regions/region.ts";
import type { Xy } from "../../geometry/maths/vector2.ts";
import type { Lar } from "../../geometry/lar/lar.ts";
import { facePolygons } from "../../geometry/lar/triangulate.ts";
import { type Affine, identity } from "../../geometry/maths/affine.ts";
import { boxOfPoints, pointAt, upTo } from "../../geometry/maths/points.ts";
import { toleranceFor } from "../../geometry/maths/tolerance.ts";
import { areaVector, dot, unit, type Vector, vectorsOf } from "../../geometry/maths/vector.ts";
import { edgePaths, faceLoops } from "../mesh/edge-paths.ts";
import { cornerOf } from "../mesh/mesh.ts";
import type { Rigid } from "../mesh/rigid-motion.ts";
import { list, real, reals, type Step, UNSET } from "./step.ts";

export type Schema = "IFC4" | "IFC4X3_ADD2";

/** An extrusion that starts at some height. */
export interface Prism extends Extrusion {
  readonly base?: number;
}

/** A face as one polygon with its rim first, or as several where it touches itself, which IFC forbids. */
function polygonsOf(lar: Lar, face: number): number[][][] {
  const loops = faceLoops(lar, face);
  const vertices = loops.flat();
  if (new Set(vertices).size < vertices.length) return facePolygons(lar, face).map((loop) => [loop]);
  const area = (loop: number[]): number =>
    Math.hypot(...areaVector(loop.map((at) => cornerOf(lar.points, at))));
  return [loops.length > 1 ? loops.sort((a, b) => area(b) - area(a)) : loops];
}

/** The outer faces of a solid facing out, or all the faces of a surface. */
function facesOf(lar: Lar): number[][][] {
  if (lar.dim === 2) return upTo(lar.count(2)).flatMap((face) => polygonsOf(lar, face));
  const { indices, values } = lar.boundary(3);
  return Array.from(indices).flatMap((face, at) =>
    polygonsOf(lar, face).map((loops) => (values[at] > 0 ? loops : loops.map((loop) => loop.toReversed()))),
  );
}

/** One solid cell as a prism up z, if it is one. */
export function prismOf(cell: Lar): Prism | undefined {
  const { points } = cell;
  const tolerance = toleranceFor(points, 3);
  const { min, max } = boxOfPoints(points, 3);
  const corners = vectorsOf(points);
  const isLow = (vertex: number): boolean => corners[vertex][2] - min[2] <= tolerance;
  if (!corners.every(([, , z], vertex) => isLow(vertex) || max[2] - z <= tolerance)) return undefined;
  const ends = cell.boundary(1).indices;
  for (let at = 0; at < ends.length; at += 2) {
    const [a, b] = [corners[ends[at]], corners[ends[at + 1]]];
    if (isLow(ends[at]) !== isLow(ends[at + 1]) && Math.hypot(a[0] - b[0], a[1] - b[1]) > tolerance)
      return undefined;
  }
  const tops = facesOf(cell).filter((loops) => !loops.flat().some(isLow));
  if (tops.length !== 1) return undefined;
  const [outer, ...holes] = tops[0].map((loop) =>
    loop.map((vertex): Xy => [corners[vertex][0], corners[vertex][1]]),
  );
  return { outer, holes, depth: max[2] - min[2], base: min[2] };
}

export class Items {
  constructor(
    readonly step: Step,
    private readonly schema: Schema,
  ) {}

  point(coordinates: readonly number[]): string {
    return this.step.shared("IfcCartesianPoint", reals(coordinates));
  }

  direction(ratios: readonly number[]): string {
    return this.step.shared("IfcDirection", reals(ratios));
  }

  frame(origin: Vector = [0, 0, 0], axes?: Rigid["axes"]): string {
    const turned = axes ? [this.direction(axes[2]), this.direction(axes[0])] : [UNSET, UNSET];
    return this.step.shared("IfcAxis2Placement3D", this.point(origin), ...turned);
  }

  /** The deformation keeps the plane z = 0, so the result is still an extrusion, if perhaps a slanted one. */
  extrusion({ outer, holes, depth, base = 0 }: Prism, deformation: Affine = identity(3)): string {
    const [xx, xy, xz, , yy, yz, , , zz] = deformation.linear;
    const [rim, ...voids] = [outer, ...holes].map((loop) => {
      const corners = loop.map(([x, y]) => [xx * x + xy * y, yy * y]);
      return this.loop(yy < 0 ? corners.reverse() : corners);
    });
    const profile =
      voids.length > 0
        ? this.step.add("IfcArbitraryProfileDefWithVoids", ".AREA.", UNSET, rim, list(voids))
        : this.step.add("IfcArbitraryClosedProfileDef", ".AREA.", UNSET, rim);
    const up: Vector = [xz, yz, zz];
    const length = real(depth * Math.sqrt(dot(up, up)));
    return this.step.add(
      "IfcExtrudedAreaSolid",
      profile,
      this.frame([0, 0, base]),
      this.direction(unit(up)),
      length,
    );
  }

  faceSet(lar: Lar): string {
    const indices = (loop: readonly number[]): string => list(loop.map((vertex) => vertex + 1));
    const faces = facesOf(lar).map(([rim, ...voids]) =>
      voids.length > 0
        ? this.step.add("IfcIndexedPolygonalFaceWithVoids", indices(rim), list(voids.map(indices)))
        : this.step.add("IfcIndexedPolygonalFace", indices(rim)),
    );
    const isClosed = lar.dim === 3 ? ".T." : ".F.";
    return this.step.add("IfcPolygonalFaceSet", this.pointList(lar.points), isClosed, list(faces), UNSET);
  }

  pointList(points: Float64Array): string {
    const tags = this.schema === "IFC4" ? [] : [UNSET];
    return this.step.add("IfcCartesianPointList3D", list(vectorsOf(points).map(reals)), ...tags);
  }

  /** Edges as polylines with `rn` coordinates a point. */
  curves(lar: Lar, rn: number): string[] {
    const { points } = lar;
    return edgePaths(lar).map((path) =>
      this.step.add(
        "IfcPolyline",
        list(path.map((vertex) => this.point(pointAt(points, 3, vertex).slice(0, rn)))),
      ),
    );
  }

  /** The items of a drawing in the plane z = 0. */
  annotation(lar: Lar): string[] {
    const xy = (vertex: number): number[] => pointAt(lar.points, 3, vertex).slice(0, 2);
    if (lar.dim === 0)
      return upTo(lar.count(0)).map((vertex) => this.step.add("IfcCartesianPoint", reals(xy(vertex))));
    if (lar.dim === 1) return this.curves(lar, 2);
    return facesOf(lar).map((loops) => {
      const [rim, ...voids] = loops.map((loop) => this.loop(loop.map(xy)));
      return this.step.add("IfcAnnotationFillArea", rim, voids.length > 0 ? list(voids) : UNSET);
    });
  }

  private loop(corners: readonly (readonly number[])[]): string {
    return this.step.add("IfcPolyline", list([...corners, corners[0]].map((corner) => this.point(corner))));
  }
}
