import {
  adjacency,
  edgesBetween,
  envelope,
  exceptEdges,
  partitions,
} from "../../src/building/plan/chains.ts";
import { layerNames, linesOf, pickLayers, planOf } from "../../src/building/plan/drawing.ts";
import { enclosedRooms, nameRooms, pickRooms, roomsOf, shapeOfRooms } from "../../src/building/plan/rooms.ts";
import { looseEnds, snap } from "../../src/building/plan/snap.ts";
import type { Value } from "../../src/fl/value.ts";
import { loadDrawing } from "../../src/formats/load/drawings.ts";
import { pointSet } from "../../src/geometry/primitives/lines.ts";
import { KEY } from "../../src/geometry/hpc/properties.ts";
import { gather } from "../../src/geometry/hpc/walk.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { listOf, type } from "../../src/program/types.ts";
import { length } from "../clouds/types.ts";
import { FLAT, gives, roomChoices, size, table, takes, texts } from "./types.ts";

const { defineNode, definitions } = defineFamily("plans");
export default definitions;

const { drawing, rooms } = takes;
const LOADING = ["import", "open", "file", "drawing", "floor plan"];

export const LOADPLAN = defineNode({
  name: "LOADPLAN",
  title: "Load plan",
  summary:
    "Reads an SVG at 1 : scale, or a DXF, as lines in metres with y up, and its texts as named points.",
  keywords: [...LOADING, "SVG", "DXF"],
  inputs: [[port.of("scale", length, 100)], [port.text("path", "sample:svg")]],
  output: gives.drawing,
  waits: true,
  apply: (scale, path) => planOf(loadDrawing(path), scale),
  example: "LOADPLAN:100:'sample:svg'",
});

export const LOADSVG = defineNode({
  name: "LOADSVG",
  title: "Load SVG",
  summary: "Reads the outlines of an SVG drawing as edges, in the units of its viewBox.",
  keywords: [...LOADING, "Inkscape", "Illustrator"],
  inputs: [[port.text("path", "sample:svg")]],
  output: gives.drawing,
  waits: true,
  apply: (path) => linesOf(loadDrawing(path, "svg")),
  example: "LOADSVG:'sample:svg'",
});

export const LOADDXF = defineNode({
  name: "LOADDXF",
  title: "Load DXF",
  summary: "Reads the lines, curves and blocks of a DXF drawing as edges, in its own units.",
  keywords: [...LOADING, "CAD"],
  inputs: [[port.text("path", "sample:dxf")]],
  output: gives.drawing,
  waits: true,
  apply: (path) => linesOf(loadDrawing(path, "dxf")),
  example: "LOADDXF:'sample:dxf'",
});

export const DRAWINGUNIT = defineNode({
  name: "DRAWINGUNIT",
  title: "Drawing unit",
  summary: "Gives the metres in one unit of an SVG, on paper, or of a DXF.",
  keywords: ["real scale", "millimetres"],
  inputs: [[port.text("path", "sample:svg")]],
  output: type.number,
  waits: true,
  apply: (path) => loadDrawing(path).unit,
  example: "DRAWINGUNIT:'sample:svg'",
});

export const LAYERNAMES = defineNode({
  name: "LAYERNAMES",
  title: "Layer names",
  summary: "Lists the layers on which a drawing has something.",
  inputs: [[drawing]],
  output: listOf(type.text),
  apply: layerNames,
  example: "LAYERNAMES:(LOADPLAN:100:'sample:svg')",
});

export const PICKLAYERS = defineNode({
  name: "PICKLAYERS",
  title: "Pick layers",
  summary: "Keeps what is on the named layers of a drawing.",
  inputs: [[port.of("layers", texts, "Walls")], [drawing]],
  output: gives.drawing,
  apply: (layers, shape) => pickLayers(shape, layers),
  example: "PICKLAYERS:'Walls':(LOADPLAN:100:'sample:svg')",
});

export const SNAPLINES = defineNode({
  name: "SNAPLINES",
  title: "Snap lines",
  summary: "Closes the gaps of a traced drawing, and trims its overshoots, up to a tolerance.",
  keywords: ["undershoot", "clean", "heal", "plan"],
  inputs: [[size("tolerance", 0.1)], [drawing]],
  output: gives.drawing,
  apply: (tolerance, shape) => snap(shape, tolerance),
  example: "SNAPLINES:0.1:(POLYLINE:<<0.05,0>,<4,0>,<4,3>,<0,3>,<0,0.05>>)",
});

const ALARM = new Map<string, Value>([
  [KEY.color, [0.9, 0.15, 0.15, 1]],
  [KEY.pointSize, 12],
]);

export const LOOSEENDS = defineNode({
  name: "LOOSEENDS",
  title: "Loose ends",
  summary: "Marks in red each point where a line of a drawing ends without meeting another.",
  keywords: ["dangling", "gap", "plan"],
  inputs: [[drawing]],
  output: type.shape,
  apply: (shape) => gather([pointSet(looseEnds(shape)).tagged(ALARM)], 2),
  example: "LOOSEENDS:(POLYLINE:<<0.5,0>,<4,0>,<4,3>,<0,3>,<0,0.5>>)",
});

export const FINDROOMS = defineNode({
  name: "FINDROOMS",
  title: "Find rooms",
  summary: "Gives the rooms that a drawing's lines enclose, each named by the text in it.",
  keywords: ["plan", "spaces", "arrange"],
  inputs: [[drawing]],
  output: gives.rooms,
  apply: (shape) => shapeOfRooms(enclosedRooms(shape)),
  example: FLAT,
});

export const NAMEROOMS = defineNode({
  name: "NAMEROOMS",
  title: "Name rooms",
  summary: "Gives a name to the rooms that you choose by number, by old name or by a point inside.",
  keywords: ["label", "mark", "void"],
  inputs: [[port.text("name", "Kitchen"), port.of("which", roomChoices, [1])], [rooms]],
  output: gives.rooms,
  apply: (name, which, plan) => nameRooms(plan, name, which),
  example: `NAMEROOMS:<'Study', <<7,2>>>:(${FLAT})`,
});

export const PICKROOMS = defineNode({
  name: "PICKROOMS",
  title: "Pick rooms",
  summary: "Keeps the rooms that you choose by name, by number or by a point inside.",
  keywords: ["select"],
  inputs: [[port.of("which", roomChoices, [1])], [rooms]],
  output: gives.rooms,
  apply: (which, plan) => pickRooms(plan, which),
  example: `PICKROOMS:<'Hall', 'Bath'>:(${FLAT})`,
});

export const ROOMNAMES = defineNode({
  name: "ROOMNAMES",
  title: "Room names",
  summary: "Lists the names of rooms, in the order of their numbers.",
  inputs: [[rooms]],
  output: listOf(type.text),
  apply: (plan) => roomsOf(plan).map(({ name }) => name),
  example: `ROOMNAMES:(${FLAT})`,
});

export const ROOMADJACENCY = defineNode({
  name: "ROOMADJACENCY",
  title: "Room adjacency",
  summary: "Makes a table of the rooms that are next to each other, with the length that they share.",
  keywords: ["neighbours"],
  inputs: [[rooms]],
  output: table,
  apply: adjacency,
  example: `ROOMADJACENCY:(${FLAT})`,
});

export const OUTEREDGES = defineNode({
  name: "OUTEREDGES",
  title: "Envelope",
  summary: "Gives the edges between rooms and the outside, with the inside on their left.",
  keywords: ["facade", "exterior", "boundary", "chain"],
  inputs: [[rooms]],
  output: gives.edges,
  apply: envelope,
  example: `OUTEREDGES:(${FLAT})`,
});

export const INNEREDGES = defineNode({
  name: "INNEREDGES",
  title: "Partitions",
  summary: "Gives the edges that have a room on both sides.",
  keywords: ["interior", "chain"],
  inputs: [[rooms]],
  output: gives.edges,
  apply: partitions,
  example: `INNEREDGES:(${FLAT})`,
});

export const EDGESBETWEEN = defineNode({
  name: "EDGESBETWEEN",
  title: "Edges between rooms",
  summary: "Gives the edges between these rooms and those; either side may also be 'any' or 'outside'.",
  keywords: ["corridor", "chain", "rule"],
  inputs: [[port.of("these", roomChoices, [1]), port.of("those", roomChoices, "any")], [rooms]],
  output: gives.edges,
  apply: (these, those, plan) => edgesBetween(plan, these, those),
  example: `EDGESBETWEEN:<'Hall', 'any'>:(${FLAT})`,
});

export const EXCEPTEDGES = defineNode({
  name: "EXCEPTEDGES",
  title: "Leave out edges",
  summary: "Takes some edges, such as blind partitions, out of a chain.",
  keywords: ["without", "open plan"],
  inputs: [[port.shape("unwanted")], [takes.edges]],
  output: gives.edges,
  apply: (unwanted, edges) => exceptEdges(edges, unwanted),
  example: "EXCEPTEDGES:(POLYLINE:<<1,0>,<3,0>>):(OUTEREDGES:(CUBOID:<4,3>))",
});
