import { bernstein, hermite, interpolatingQuadratic } from "../src/geometry/curves/bases.ts";
import type { Field } from "../src/geometry/curves/blend.ts";
import {
  basisOf,
  bezierSurface,
  coons,
  tensorSolid,
  tensorSurface,
} from "../src/geometry/surfaces/patches.ts";
import { conical, profileProduct, rotational, ruled } from "../src/geometry/surfaces/swept.ts";
import { thinSolid } from "../src/geometry/surfaces/thin-solid.ts";
import { defineFamily } from "../src/program/define-node.ts";
import { type Port, port } from "../src/program/ports.ts";
import { listOf, refine, type } from "../src/program/types.ts";
import { control, field, mapping, pointPort } from "./curves/ports.ts";
import { nonEmpty } from "./value-types.ts";

const { defineNode, definitions } = defineFamily("surfaces");
export default definitions;

const net = { ...nonEmpty(listOf(nonEmpty(listOf(control)))), wanted: "a net: rows of control points" };
const solidNet = {
  ...nonEmpty(listOf(listOf(type.points))),
  wanted: "a net of numbers, indexed by coordinate and then by u, v and w",
};
const solidNetPort = port.of("net", solidNet, {
  code: "<<<<0,0>,<0,0>>,<<1,1>,<1,1>>>,<<<0,0>,<1,1>>,<<0,0>,<1,1>>>,<<<0,1>,<0,1>>,<<0,1>,<0,2>>>>",
});
const threeDegrees = refine(
  listOf(type.count),
  ["three degrees", "triples of degrees"],
  (degrees) => degrees.length === 3,
);

function basisPort(name: string): Port<readonly Field[], "sequence"> {
  return port.of(name, listOf(field), { code: "BERNSTEINBASIS:S1:1" });
}

export const RULEDSURFACE = defineNode({
  name: "RULEDSURFACE",
  title: "Ruled surface",
  summary: "Gives a base curve plus v times a direction, which may change along it.",
  inputs: [[port.of("base", control), port.of("direction", control, [0, 0, 1])], [pointPort]],
  output: type.point,
  prepare: ruled,
  example:
    "MAP:(RULEDSURFACE:<BEZIER:S1:<<0,0,0>,<1,2,0>,<2,0,0>>, [K:0, S1, K:1]>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const CYLINDRICALSURFACE = defineNode({
  name: "CYLINDRICALSURFACE",
  title: "Cylindrical surface",
  summary: "Slides a curve along a vector as v goes from 0 to 1.",
  keywords: ["extrude"],
  inputs: [[port.of("curve", control), port.of("vector", control, [0, 0, 1])], [pointPort]],
  output: type.point,
  prepare: ruled,
  example:
    "MAP:(CYLINDRICALSURFACE:<BEZIER:S1:<<0,0,0>,<1,2,0>,<2,0,0>>, <0,0,1>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const CONICALSURFACE = defineNode({
  name: "CONICALSURFACE",
  title: "Conical surface",
  summary: "Joins an apex, at v = 0, to each point of a curve, at v = 1.",
  inputs: [[port.of("apex", control, [0, 0, 1]), port.of("curve", control)], [pointPort]],
  output: type.point,
  prepare: conical,
  example:
    "MAP:(CONICALSURFACE:<<1,0,2>, BEZIER:S1:<<0,0,0>,<1,2,0>,<2,0,0>>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const ROTATIONALSURFACE = defineNode({
  name: "ROTATIONALSURFACE",
  title: "Surface of revolution",
  summary: "Turns a profile in the xz plane about the z axis, by the angle v.",
  keywords: ["lathe", "revolve"],
  inputs: [[port.of("profile", control)], [pointPort]],
  output: type.point,
  prepare: rotational,
  example:
    "MAP:(ROTATIONALSURFACE:(BEZIER:S1:<<1,0,0>,<2,0,1>,<1,0,2>>)):(INTERVALS:1:12 * INTERVALS:(2*PI):24)",
});

export const PROFILEPRODSURFACE = defineNode({
  name: "PROFILEPRODSURFACE",
  title: "Profile product surface",
  summary: "Scales a plane section, which runs in v, by the x of a profile at each of its heights.",
  inputs: [[port.of("profile", control), port.of("section", control)], [pointPort]],
  output: type.point,
  prepare: profileProduct,
  example:
    "MAP:(PROFILEPRODSURFACE:<BEZIER:S1:<<1,0,0>,<2,0,1>,<1,0,2>>, BEZIER:S2:<<1,0>,<1,1>,<0,1>>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const COONSPATCH = defineNode({
  name: "COONSPATCH",
  title: "Coons patch",
  summary:
    "Fills four edge curves: u0 and u1 run in u at v = 0 and 1, and v0 and v1 run in v at u = 0 and 1.",
  keywords: ["edge surface"],
  inputs: [
    [port.of("u0", control), port.of("u1", control), port.of("v0", control), port.of("v1", control)],
    [pointPort],
  ],
  output: type.point,
  prepare: coons,
  example:
    "MAP:(COONSPATCH:<BEZIER:S1:<<0,0,0>,<1,0,2>,<2,0,0>>, BEZIER:S1:<<0,2,0>,<2,2,0>>, BEZIER:S2:<<0,0,0>,<0,2,0>>, BEZIER:S2:<<2,0,0>,<2,2,0>>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const TENSORPRODSURFACE = defineNode({
  name: "TENSORPRODSURFACE",
  title: "Tensor product surface",
  summary: "Weighs a net of controls by one basis in u and another in v.",
  inputs: [
    [basisPort("uBasis"), basisPort("vBasis")],
    [
      port.of("net", net, [
        [
          [0, 0, 0],
          [0, 2, 1],
        ],
        [
          [2, 0, 1],
          [2, 2, 0],
        ],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: (u, v, controls) => tensorSurface([u, v].map(basisOf), [u.length, v.length], controls),
  example:
    "MAP:(TENSORPRODSURFACE:<BERNSTEINBASIS:S1:1, BERNSTEINBASIS:S1:1>:<<<0,0,0>,<0,2,1>>,<<2,0,1>,<2,2,0>>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const BILINEARSURFACE = defineNode({
  name: "BILINEARSURFACE",
  title: "Bilinear surface",
  summary: "Spans a 2 × 2 net of corners with straight lines both ways.",
  keywords: ["hyperbolic paraboloid", "saddle"],
  inputs: [
    [
      port.of("net", net, [
        [
          [0, 0, 0],
          [0, 2, 1],
        ],
        [
          [2, 0, 1],
          [2, 2, 0],
        ],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: (controls) => tensorSurface([bernstein(1), bernstein(1)], [2, 2], controls),
  example: "MAP:(BILINEARSURFACE:<<<0,0,0>,<0,2,1>>,<<2,0,1>,<2,2,0>>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const BEZIERSURFACE = defineNode({
  name: "BEZIERSURFACE",
  title: "Bézier surface",
  summary: "Spans the corners of a net of any size, pulled toward the other controls.",
  inputs: [
    [
      port.of("net", net, [
        [
          [0, 0, 0],
          [0, 1, 0],
          [0, 2, 0],
        ],
        [
          [1, 0, 0],
          [1, 1, 1],
          [1, 2, 0],
        ],
        [
          [2, 0, 0],
          [2, 1, 0],
          [2, 2, 0],
        ],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: bezierSurface,
  example:
    "MAP:(BEZIERSURFACE:<<<0,0,0>,<0,1,0>,<0,2,0>>,<<1,0,0>,<1,1,1>,<1,2,0>>,<<2,0,0>,<2,1,0>,<2,2,0>>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const BIQUADRATICSURFACE = defineNode({
  name: "BIQUADRATICSURFACE",
  title: "Biquadratic surface",
  summary: "Passes through all nine points of a 3 × 3 net.",
  inputs: [
    [
      port.of("net", net, [
        [
          [0, 0, 0],
          [0, 1, 0],
          [0, 2, 0],
        ],
        [
          [1, 0, 0],
          [1, 1, 1],
          [1, 2, 0],
        ],
        [
          [2, 0, 0],
          [2, 1, 0],
          [2, 2, 0],
        ],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: (controls) => tensorSurface([interpolatingQuadratic, interpolatingQuadratic], [3, 3], controls),
  example:
    "MAP:(BIQUADRATICSURFACE:<<<0,0,0>,<0,1,0>,<0,2,0>>,<<1,0,0>,<1,1,1>,<1,2,0>>,<<2,0,0>,<2,1,0>,<2,2,0>>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const HERMITESURFACE = defineNode({
  name: "HERMITESURFACE",
  title: "Hermite surface",
  summary:
    "Gives the bicubic patch of a 4 × 4 net, ordered both ways as start, end, start tangent and end tangent.",
  inputs: [
    [
      port.of("net", net, [
        [
          [0, 0, 0],
          [0, 1, 0],
          [0, 1, 1],
          [0, 1, -1],
        ],
        [
          [1, 0, 0],
          [1, 1, 0],
          [0, 1, 1],
          [0, 1, -1],
        ],
        [
          [1, 0, 1],
          [1, 0, 1],
          [0, 0, 0],
          [0, 0, 0],
        ],
        [
          [1, 0, -1],
          [1, 0, -1],
          [0, 0, 0],
          [0, 0, 0],
        ],
      ]),
    ],
    [pointPort],
  ],
  output: type.point,
  prepare: (controls) => tensorSurface([hermite, hermite], [4, 4], controls),
  example:
    "MAP:(HERMITESURFACE:<<<0,0,0>,<0,1,0>,<0,1,1>,<0,1,-1>>,<<1,0,0>,<1,1,0>,<0,1,1>,<0,1,-1>>,<<1,0,1>,<1,0,1>,<0,0,0>,<0,0,0>>,<<1,0,-1>,<1,0,-1>,<0,0,0>,<0,0,0>>>):(INTERVALS:1:12 * INTERVALS:1:12)",
});

export const TENSORPRODSOLID = defineNode({
  name: "TENSORPRODSOLID",
  title: "Tensor product solid",
  summary: "Weighs a net, indexed by coordinate and then by u, v and w, by three bases.",
  inputs: [[basisPort("uBasis"), basisPort("vBasis"), basisPort("wBasis")], [solidNetPort], [pointPort]],
  output: type.point,
  prepare: (u, v, w, controls) =>
    tensorSolid([u, v, w].map(basisOf), [u.length, v.length, w.length], controls),
  example:
    "MAP:(TENSORPRODSOLID:<BERNSTEINBASIS:S1:1, BERNSTEINBASIS:S1:1, BERNSTEINBASIS:S1:1>:<<<<0,0>,<0,0>>,<<1,1>,<1,1>>>,<<<0,0>,<1,1>>,<<0,0>,<1,1>>>,<<<0,1>,<0,1>>,<<0,1>,<0,2>>>>):(INTERVALS:1:4 * INTERVALS:1:4 * INTERVALS:1:4)",
});

export const BEZIERMANIFOLD = defineNode({
  name: "BEZIERMANIFOLD",
  title: "Bézier solid",
  summary:
    "Gives the Bézier solid of three degrees, from a net indexed by coordinate and then by u, v and w.",
  keywords: ["deform", "lattice"],
  inputs: [[port.of("degrees", threeDegrees, [1, 1, 1])], [solidNetPort], [pointPort]],
  output: type.point,
  prepare: (degrees, controls) =>
    tensorSolid(
      degrees.map(bernstein),
      degrees.map((degree) => degree + 1),
      controls,
    ),
  example:
    "MAP:(BEZIERMANIFOLD:<1,1,1>:<<<<0,0>,<0,0>>,<<1,1>,<1,1>>>,<<<0,0>,<1,1>>,<<0,0>,<1,1>>>,<<<0,1>,<0,1>>,<<0,1>,<0,2>>>>):(INTERVALS:1:4 * INTERVALS:1:4 * INTERVALS:1:4)",
});

export const THINSOLID = defineNode({
  name: "THINSOLID",
  title: "Thin solid",
  summary: "Thickens a surface: its point at u and v, moved by w along its unit normal.",
  keywords: ["shell", "thicken"],
  inputs: [[port.of("surface", mapping)], [pointPort]],
  output: type.point,
  prepare: thinSolid,
  example: "MAP:(THINSOLID:[S1, S2, SIN ~ S1]):(INTERVALS:PI:12 * INTERVALS:1:1 * INTERVALS:0.1:1)",
});
