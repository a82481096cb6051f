import type { Fn, Sequence } from "../../src/fl/value.ts";
import { cardinal, uniformCubic } from "../../src/geometry/curves/bases.ts";
import { blended, firstParameter } from "../../src/geometry/curves/blend.ts";
import { bspline, rationalBspline } from "../../src/geometry/curves/bspline.ts";
import { bezierStripe, displaySpline, drawSpline, joints, spans } from "../../src/geometry/curves/shapes.ts";
import type { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { mapShape } from "../../src/geometry/transforms/map.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { expect, listOf, refine, type } from "../../src/program/types.ts";
import { nonEmpty } from "../value-types.ts";
import { control, controlsPort, knotsPort } from "./ports.ts";

const { defineNode, definitions } = defineFamily("curves");
export default definitions;

const fourControls = refine(
  listOf(control),
  ["four controls", "fours of controls"],
  (controls) => controls.length === 4,
);
const spanInputs = [
  [port.shape("domain", { code: "INTERVALS:1:12" })],
  [port.of("controls", fourControls)],
] as const;
const spanFunction = { ...type.function, wanted: "the kind to make a span function of a domain" };
const spanShape = { ...type.shape, wanted: "the span to give a shape" };

function shapeMaker(span: Fn): (controls: Sequence) => Hpc {
  return (controls) => expect(spanShape, span(controls));
}

export const NUBSPLINE = defineNode({
  name: "NUBSPLINE",
  title: "B-spline as a shape",
  summary: "Draws a B-spline through 80 points, from its first knot to its last.",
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
  ],
  output: type.shape,
  apply: (degree, knots, controls) => drawSpline(bspline(degree, knots, controls), knots),
  example: "NUBSPLINE:2:<0,0,0,1,2,2,2>:<<0,0>,<0,1>,<1,1>,<1,0>>",
});

export const NURBSPLINE = defineNode({
  name: "NURBSPLINE",
  title: "Rational B-spline as a shape",
  summary: "Draws a rational B-spline through 80 points, from its first knot to its last.",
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
  ],
  output: type.shape,
  apply: (degree, knots, controls) => drawSpline(rationalBspline(degree, knots, controls), knots),
  example: "NURBSPLINE:2:<0,0,0,1,2,2,2>:<<0,0,1>,<0,2,2>,<2,2,2>,<1,0,1>>",
});

export const DISPLAYNUBSPLINE = defineNode({
  name: "DISPLAYNUBSPLINE",
  title: "B-spline with its controls",
  summary: "Draws a B-spline with its control polygon, and marks its controls and knots.",
  inputs: [
    [
      port.count("degree", 2),
      knotsPort,
      port.of("controls", nonEmpty(type.points), [
        [0, 0],
        [0, 1],
        [1, 1],
        [1, 0],
      ]),
    ],
  ],
  output: type.shape,
  apply: (degree, knots, controls) => displaySpline(degree, knots, controls, false),
  example: "DISPLAYNUBSPLINE:<2,<0,0,0,1,2,2,2>,<<0,0>,<0,1>,<1,1>,<1,0>>>",
});

export const DISPLAYNURBSPLINE = defineNode({
  name: "DISPLAYNURBSPLINE",
  title: "Rational B-spline with its controls",
  summary: "Draws a rational B-spline with its control polygon, and marks its controls and knots.",
  keywords: ["nurbs"],
  inputs: [
    [
      port.count("degree", 2),
      knotsPort,
      port.of("controls", nonEmpty(type.points), [
        [0, 0, 1],
        [0, 2, 2],
        [2, 2, 2],
        [1, 0, 1],
      ]),
    ],
  ],
  output: type.shape,
  apply: (degree, knots, controls) => displaySpline(degree, knots, controls, true),
  example: "DISPLAYNURBSPLINE:<2,<0,0,0,1,2,2,2>,<<0,0,1>,<0,2,2>,<2,2,2>,<1,0,1>>>",
});

export const CUBICUBSPLINE = defineNode({
  name: "CUBICUBSPLINE",
  title: "Uniform B-spline span",
  summary: "Bends a domain into one span of a uniform cubic B-spline, which runs near its four controls.",
  inputs: spanInputs,
  output: type.shape,
  apply: (domain, controls) => mapShape(domain, blended(uniformCubic, firstParameter, controls)),
  example: "CUBICUBSPLINE:(INTERVALS:1:12):<<0,0>,<0,1>,<1,1>,<1,0>>",
});

export const CUBICCARDINAL = defineNode({
  name: "CUBICCARDINAL",
  title: "Cardinal span",
  summary: "Bends a domain into a cubic from the second of four controls to the third.",
  inputs: spanInputs,
  output: type.shape,
  apply: (domain, controls) => mapShape(domain, blended(cardinal, firstParameter, controls)),
  example: "CUBICCARDINAL:(INTERVALS:1:12):<<0,0>,<0,1>,<1,1>,<1,0>>",
});

export const SPLINE = defineNode({
  name: "SPLINE",
  title: "Spline of spans",
  summary: "Draws one span for each four points in a row.",
  keywords: ["interpolate", "smooth"],
  inputs: [
    [port.function("span", { code: "CUBICCARDINAL:(INTERVALS:1:12)" })],
    [
      port.sequence("points", [
        [0, 0],
        [1, 2],
        [2, 0],
        [3, 2],
        [4, 0],
        [5, 2],
      ]),
    ],
  ],
  output: type.shape,
  apply: (span, points) => spans(shapeMaker(span), points),
  traits: ["mayBeEmpty"],
  example: "SPLINE:(CUBICCARDINAL:(INTERVALS:1:12)):<<0,0>,<1,2>,<2,0>,<3,2>,<4,0>,<5,2>>",
});

export const JOINTS = defineNode({
  name: "JOINTS",
  title: "Spline joints",
  summary: "Marks where each span of a spline begins.",
  inputs: [
    [port.function("kind", { code: "CUBICUBSPLINE" })],
    [
      port.sequence("points", [
        [0, 0],
        [1, 2],
        [2, 0],
        [3, 2],
        [4, 0],
        [5, 2],
      ]),
    ],
  ],
  output: type.shape,
  apply: (kind, points) => joints((domain) => shapeMaker(expect(spanFunction, kind(domain))), points),
  example: "JOINTS:CUBICUBSPLINE:<<0,0>,<1,2>,<2,0>,<3,2>,<4,0>,<5,2>>",
});

export const BEZIERSTRIPE = defineNode({
  name: "BEZIERSTRIPE",
  title: "Bézier band",
  summary: "Gives a flat band along the left side of a plane Bézier curve.",
  keywords: ["ribbon", "road"],
  inputs: [
    [
      port.of("controls", nonEmpty(type.points), [
        [0, 0],
        [0, 1],
        [1, 1],
        [1, 0],
      ]),
      port.number("width", 0.1),
      port.count("segments", 24),
    ],
  ],
  output: type.shape,
  apply: bezierStripe,
  example: "BEZIERSTRIPE:<<<0,0>,<0,1>,<1,1>,<1,0>>,0.1,24>",
});
