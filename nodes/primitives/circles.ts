import { intervals } from "../../src/geometry/primitives/boxes.ts";
import { circlePoints, circumference, ellipse, sector, star } from "../../src/geometry/primitives/round.ts";
import { product } from "../../src/geometry/transforms/product.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("primitives");
export default definitions;

const TURN = 2 * Math.PI;

export const CIRCLE_POINTS = defineNode({
  name: "CIRCLE_POINTS",
  title: "Points on a circle",
  summary: "Points spaced evenly round a circle, anticlockwise from the x axis.",
  inputs: [[port.number("radius", 1), port.count("count", 12)]],
  output: type.points,
  apply: circlePoints,
  example: "CIRCLE_POINTS:<1,6>",
});

export const CIRCUMFERENCE = defineNode({
  name: "CIRCUMFERENCE",
  title: "Circumference (outline)",
  summary: "The closed outline of a circle.",
  keywords: ["circle"],
  inputs: [[port.number("radius", 1)], [port.count("sides", 24)]],
  output: type.shape,
  apply: circumference,
  traits: ["emptyAtZeroSize"],
  example: "CIRCUMFERENCE:1:24",
});

export const NGON = defineNode({
  name: "NGON",
  title: "Regular polygon (outline)",
  summary: "The outline of a regular polygon of radius 1.",
  keywords: ["hexagon"],
  inputs: [[port.count("sides", 6)]],
  output: type.shape,
  apply: (sides) => circumference(1, sides),
  example: "NGON:6",
});

export const ELLIPSE = defineNode({
  name: "ELLIPSE",
  title: "Ellipse (outline)",
  summary: "The closed outline of an ellipse.",
  keywords: ["oval"],
  inputs: [[port.number("radiusX", 2), port.number("radiusY", 1)], [port.count("perQuarter", 8)]],
  output: type.shape,
  apply: ellipse,
  example: "ELLIPSE:<2,1>:8",
});

export const CIRCLE = defineNode({
  name: "CIRCLE",
  title: "Disc (filled)",
  summary: "A filled circle, divided around and across.",
  keywords: ["disk"],
  inputs: [[port.number("radius", 1)], [port.count("around", 24), port.count("across", 1)]],
  output: type.shape,
  apply: (radius, around, across) => sector(0, radius, TURN, around, across),
  traits: ["emptyAtZeroSize"],
  example: "CIRCLE:1:<24,1>",
});

export const RING = defineNode({
  name: "RING",
  title: "Ring (filled)",
  summary: "The flat band between two circles.",
  keywords: ["annulus"],
  inputs: [
    [port.number("inner", 0.5), port.number("outer", 1)],
    [port.count("around", 24), port.count("across", 1)],
  ],
  output: type.shape,
  apply: (inner, outer, around, across) => sector(inner, outer, TURN, around, across),
  traits: ["emptyAtZeroSize"],
  example: "RING:<0.5,1>:<24,1>",
});

export const STAR = defineNode({
  name: "STAR",
  title: "Star (filled)",
  summary: "A filled star with its tips at radius 2.5 and its notches at radius 1.",
  inputs: [[port.count("tips", 5)]],
  output: type.shape,
  apply: star,
  example: "STAR:5",
});

export const TUBE = defineNode({
  name: "TUBE",
  title: "Tube (solid)",
  summary: "A hollow solid cylinder, standing on z = 0.",
  keywords: ["pipe"],
  inputs: [
    [port.number("inner", 0.8), port.number("outer", 1), port.number("height", 2)],
    [port.count("sides", 24)],
  ],
  output: type.shape,
  apply: (inner, outer, height, sides) =>
    product(sector(inner, outer, TURN, sides, 1), intervals(0, height, 1)),
  traits: ["emptyAtZeroSize"],
  example: "TUBE:<0.8,1,2>:24",
});

export const SOLIDCYL = defineNode({
  name: "SOLIDCYL",
  title: "Cylinder sector (solid)",
  summary: "The part of a solid cylinder from the x axis up to an angle.",
  keywords: ["wedge"],
  inputs: [
    [port.number("radius", 1), port.angle("angle", { code: "3 * PI / 2" }), port.number("height", 1)],
    [port.count("around", 24), port.count("up", 1)],
  ],
  output: type.shape,
  apply: (radius, angle, height, around, up) =>
    product(sector(0, radius, angle, around, 1), intervals(0, height, up)),
  example: "SOLIDCYL:<1,PI,2>:<12,2>",
});

export const HOLLOWCYL = defineNode({
  name: "HOLLOWCYL",
  title: "Tube sector (solid)",
  summary: "The part of a tube from the x axis up to an angle.",
  keywords: ["arch", "vault"],
  inputs: [
    [
      port.number("inner", 0.8),
      port.number("outer", 1),
      port.angle("angle", { code: "3 * PI / 2" }),
      port.number("height", 1),
    ],
    [port.count("around", 24), port.count("up", 1)],
  ],
  output: type.shape,
  apply: (inner, outer, angle, height, around, up) =>
    product(sector(inner, outer, angle, around, 1), intervals(0, height, up)),
  example: "HOLLOWCYL:<0.8,1,PI,2>:<12,2>",
});
