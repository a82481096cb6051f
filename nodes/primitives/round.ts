import { ball, cone, cylinder, frustumSide, sphere, torus } from "../../src/geometry/primitives/round.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("primitives");
export default definitions;

export const CYLINDER = defineNode({
  name: "CYLINDER",
  title: "Cylinder (solid)",
  summary: "A solid cylinder about the z axis, standing on z = 0.",
  keywords: ["column", "rod"],
  inputs: [[port.number("radius", 1), port.number("height", 2)], [port.count("sides", 24)]],
  output: type.shape,
  apply: cylinder,
  traits: ["emptyAtZeroSize"],
  example: "CYLINDER:<1,2>:24",
});

export const CONE = defineNode({
  name: "CONE",
  title: "Cone (solid)",
  summary: "A solid cone about the z axis, standing on z = 0.",
  inputs: [[port.number("radius", 1), port.number("height", 2)], [port.count("sides", 24)]],
  output: type.shape,
  apply: cone,
  traits: ["emptyAtZeroSize"],
  example: "CONE:<1,2>:24",
});

export const TRUNCONE = defineNode({
  name: "TRUNCONE",
  title: "Truncated cone (surface)",
  summary: "The side surface between a circle at z = 0 and another above it.",
  keywords: ["frustum"],
  inputs: [
    [port.number("bottom", 1), port.number("top", 0.5), port.number("height", 1)],
    [port.count("sides", 24)],
  ],
  output: type.shape,
  apply: frustumSide,
  example: "TRUNCONE:<1,0.5,1>:24",
});

export const SPHERE = defineNode({
  name: "SPHERE",
  title: "Sphere (surface)",
  summary: "The closed surface of a sphere, with its poles on the z axis. BALL is a solid one.",
  inputs: [[port.number("radius", 1)], [port.count("bands", 12), port.count("longitudes", 24)]],
  output: type.shape,
  apply: sphere,
  traits: ["emptyAtZeroSize"],
  example: "SPHERE:1:<12,24>",
});

export const BALL = defineNode({
  name: "BALL",
  title: "Ball (solid)",
  summary: "A solid sphere, as one convex cell.",
  keywords: ["sphere"],
  inputs: [[port.number("radius", 1)], [port.count("bands", 12), port.count("longitudes", 24)]],
  output: type.shape,
  apply: ball,
  example: "BALL:1:<12,24>",
});

export const TORUS = defineNode({
  name: "TORUS",
  title: "Torus (surface)",
  summary: "The closed surface of a ring-shaped tube about the z axis. REVOLVE of a disc gives a solid one.",
  keywords: ["doughnut"],
  inputs: [
    [port.number("inner", 1), port.number("outer", 2)],
    [port.count("around", 24), port.count("tube", 12)],
  ],
  output: type.shape,
  apply: torus,
  traits: ["emptyAtZeroSize"],
  example: "TORUS:<1,2>:<24,12>",
});
