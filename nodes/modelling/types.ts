// The port types of the modelling nodes. docs/modelling.md defines the terms.
import { type Curve, curveOfPoints, curveOfShape, pathOf } from "../../src/geometry/curves/chains.ts";
import { Frame } from "../../src/geometry/frames/frame.ts";
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { type Vector, vectorOf } from "../../src/geometry/maths/vector.ts";
import { pointSet, polyline } from "../../src/geometry/primitives/lines.ts";
import { type FlatRegion, flatRegionOf } from "../../src/geometry/regions/flat-region.ts";
import { oneOf } from "../../src/program/one-of.ts";
import { convert, either, listOf, refine, simple, type Type, type } from "../../src/program/types.ts";

const named = <T extends Type>(base: T, wanted: string, several: string): T => ({ ...base, wanted, several });

/** A point of the plane or of space, as it came. */
export const point = refine(
  type.point,
  ["a point of 2 or 3 coordinates", "points of 2 or 3 coordinates"],
  ({ length }) => length === 2 || length === 3,
);

/** The same, with 0 for a missing z. */
export const vector: Type<Vector, "sequence"> = convert(point, vectorOf);

export const direction = refine(
  vector,
  ["a direction that is not zero", "directions that are not zero"],
  (v) => v.some((x) => x !== 0),
);

export const plane = refine(
  listOf(type.number),
  ["a plane <a,b,c,d>, with a, b and c not all 0", "planes <a,b,c,d>"],
  (numbers) => numbers.length === 4 && numbers.slice(0, 3).some((x) => x !== 0),
);

/** A length that may be 0, so that a slider can reach it. */
export const size = refine(type.number, ["a number from 0 up", "numbers from 0 up"], (x) => x >= 0);

export const join = oneOf(["mitre", "round", "bevel"], { miter: "mitre" });

/** What a node gives. */
export const frameValue = simple(["a frame", "frames"], ["frame"], (value) => value instanceof Frame);

/** What a port takes: a frame, a point with the world's axes, or a plane. */
export const frame: Type<Frame, "frame" | "sequence"> = named(
  either(
    frameValue,
    either(
      convert(vector, (origin) => Frame.WORLD.movedTo(origin)),
      convert(plane, (abcd) => Frame.ofPlane(abcd)),
    ),
  ),
  "a frame, a point or a plane <a,b,c,d>",
  "frames",
);

/** Edges: a shape of dimension 1, or the points of a polyline. */
export const edges: Type<Hpc, "shape" | "sequence"> = named(
  either(
    refine(type.shape, ["edges", "edges"], ({ dim, isEmpty }) => isEmpty || dim === 1),
    convert(listOf(point), (points) => polyline(points)),
  ),
  "a shape of dimension 1 or a sequence of points",
  "curves",
);

/** One chain. It is undefined for the empty shape, which a size of 0 gives. */
export const curve: Type<Curve | undefined, "shape" | "sequence"> = named(
  either(
    convert(
      refine(type.shape, ["a curve", "curves"], ({ dim, isEmpty }) => isEmpty || dim === 1),
      curveOfShape,
    ),
    convert(listOf(point), curveOfPoints),
  ),
  "a curve (a shape of dimension 1, or a sequence of points)",
  "curves",
);

function outlineThrough(points: readonly (readonly number[])[]): Hpc {
  const through = curveOfPoints(points);
  return through ? polyline(pathOf(through)) : Hpc.empty(2);
}

/** A filled flat shape, a closed flat curve, or the points of one. */
export const region: Type<FlatRegion, "shape" | "sequence"> = named(
  convert(either(type.shape, convert(listOf(point), outlineThrough)), flatRegionOf),
  "a region (a flat shape or a closed curve)",
  "regions",
);

/** Any shape, or the points of a polyline. */
export const shapeOrCurve: Type<Hpc, "shape" | "sequence"> = named(
  either(
    type.shape,
    convert(listOf(point), (points) => polyline(points)),
  ),
  "a shape or the points of a curve",
  "shapes",
);

/** Any shape, or some separate points. */
export const shapeOrPoints: Type<Hpc, "shape" | "sequence"> = named(
  either(
    type.shape,
    convert(listOf(point), (points) => pointSet(points)),
  ),
  "a shape or a sequence of points",
  "shapes",
);
