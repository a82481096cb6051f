import { hermite } from "../../src/geometry/curves/bases.ts";
import { blended, firstParameter, rational } from "../../src/geometry/curves/blend.ts";
import { bspline, rationalBspline } from "../../src/geometry/curves/bspline.ts";
import {
  bernsteinFunctions,
  bezier,
  bezierDerivative,
  coordinateFunctions,
  leftNormal,
} from "../../src/geometry/curves/curves.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { type } from "../../src/program/types.ts";
import {
  control,
  controlsPort,
  functionOfPoint,
  knotsPort,
  mapping,
  pointPort,
  selectorPort,
} from "./ports.ts";

const { defineNode, definitions } = defineFamily("curves");
export default definitions;

export const BEZIER = defineNode({
  name: "BEZIER",
  title: "Bézier blend",
  summary: "Blends controls over 0 to 1 along the chosen parameter; controls that are curves make a surface.",
  keywords: ["bezier", "curve", "loft", "transfinite"],
  inputs: [
    [selectorPort],
    [
      controlsPort([
        [0, 0],
        [0, 1],
        [1, 1],
        [1, 0],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: bezier,
  example: "MAP:(BEZIER:S1:<<0,0>,<0,1>,<1,1>,<1,0>>):(INTERVALS:1:24)",
});

export const BEZIERCURVE = defineNode({
  name: "BEZIERCURVE",
  title: "Bézier curve",
  summary: "Runs from the first control point to the last, pulled toward those between.",
  inputs: [
    [
      controlsPort([
        [0, 0],
        [0, 1],
        [1, 1],
        [1, 0],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: (controls) => bezier(firstParameter, controls),
  example: "MAP:(BEZIERCURVE:<<0,0>,<0,1>,<1,1>,<1,0>>):(INTERVALS:1:24)",
});

export const RATIONALBEZIER = defineNode({
  name: "RATIONALBEZIER",
  title: "Rational Bézier curve",
  summary: "Gives a Bézier curve of weighted controls <w·x, w·y, …, w>, which can be an exact conic.",
  keywords: ["arc"],
  inputs: [
    [
      controlsPort([
        [1, 0, 1],
        [1, 1, 1],
        [0, 2, 2],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: (controls) => rational(bezier(firstParameter, controls)),
  example: "MAP:(RATIONALBEZIER:<<1,0,1>,<1,1,1>,<0,2,2>>):(INTERVALS:1:24)",
});

export const DERBEZIER = defineNode({
  name: "DERBEZIER",
  title: "Bézier tangent",
  summary: "Gives the derivative of a Bézier curve.",
  keywords: ["derivative"],
  inputs: [
    [
      controlsPort([
        [0, 0],
        [0, 1],
        [1, 1],
        [1, 0],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: bezierDerivative,
  example: "MAP:(DERBEZIER:<<0,0>,<0,1>,<1,1>,<1,0>>):(INTERVALS:1:24)",
});

export const BERNSTEINBASIS = defineNode({
  name: "BERNSTEINBASIS",
  title: "Bernstein basis",
  summary: "Lists the functions that weigh the controls of a Bézier curve of a given degree.",
  inputs: [[selectorPort], [port.count("degree", 3)]],
  output: type.sequence,
  apply: (select, degree) => bernsteinFunctions(select, degree).map(functionOfPoint),
  example: "CONS:(BERNSTEINBASIS:S1:3):<0.5>",
});

export const CUBICHERMITE = defineNode({
  name: "CUBICHERMITE",
  title: "Hermite blend",
  summary:
    "Runs between two ends with given tangents along the chosen parameter; ends that are curves make a surface.",
  keywords: ["transfinite"],
  inputs: [
    [selectorPort],
    [
      port.of("start", control, [0, 0]),
      port.of("end", control, [1, 0]),
      port.of("startTangent", control, [0, 4]),
      port.of("endTangent", control, [0, -4]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: (select, ...controls) => blended(hermite, select, controls),
  example: "MAP:(CUBICHERMITE:S1:<<0,0>,<1,0>,<0,4>,<0,-4>>):(INTERVALS:1:24)",
});

export const HERMITE = defineNode({
  name: "HERMITE",
  title: "Hermite curve",
  summary: "Gives the cubic curve that has given end points and end tangents.",
  inputs: [
    [
      port.of("start", control, [0, 0]),
      port.of("end", control, [1, 0]),
      port.of("startTangent", control, [0, 4]),
      port.of("endTangent", control, [0, -4]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: (...controls) => blended(hermite, firstParameter, controls),
  example: "MAP:(HERMITE:<<0,0>,<1,0>,<0,4>,<0,-4>>):(INTERVALS:1:24)",
});

export const BSPLINE = defineNode({
  name: "BSPLINE",
  title: "B-spline",
  summary: "Gives the spline of a degree over its knots, which number the controls plus the degree plus one.",
  inputs: [
    [port.count("degree", 2)],
    [knotsPort],
    [
      controlsPort([
        [0, 0],
        [0, 1],
        [1, 1],
        [1, 0],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: bspline,
  example: "MAP:(BSPLINE:2:<0,0,0,1,2,2,2>:<<0,0>,<0,1>,<1,1>,<1,0>>):(INTERVALS:2:24)",
});

export const RATIONALBSPLINE = defineNode({
  name: "RATIONALBSPLINE",
  title: "Rational B-spline",
  summary: "Gives a B-spline of weighted controls <w·x, w·y, …, w>.",
  keywords: ["nurbs"],
  inputs: [
    [port.count("degree", 2)],
    [knotsPort],
    [
      controlsPort([
        [0, 0, 1],
        [0, 2, 2],
        [2, 2, 2],
        [1, 0, 1],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: rationalBspline,
  example: "MAP:(RATIONALBSPLINE:2:<0,0,0,1,2,2,2>:<<0,0,1>,<0,2,2>,<2,2,2>,<1,0,1>>):(INTERVALS:2:24)",
});

export const CURVE_NORMAL = defineNode({
  name: "CURVE_NORMAL",
  title: "Curve normal",
  summary: "Turns the tangent function of a plane curve to the left, and makes it unit.",
  inputs: [[port.of("tangent", mapping)], [pointPort]],
  output: type.point,
  prepare: leftNormal,
  example: "MAP:(CURVE_NORMAL:(DERBEZIER:<<0,0>,<0,1>,<1,1>,<1,0>>)):(INTERVALS:1:24)",
});

export const CURVE2MAPVECT = defineNode({
  name: "CURVE2MAPVECT",
  title: "Coordinate functions",
  summary: "Splits a curve into one function for each coordinate.",
  inputs: [[port.of("curve", mapping)]],
  output: type.sequence,
  apply: (curve) => coordinateFunctions(curve).map(functionOfPoint),
  example: "MAP:(CURVE2MAPVECT:(BEZIERCURVE:<<0,0>,<0,1>,<1,1>,<1,0>>)):(INTERVALS:1:24)",
});
