import { alongEdges } from "../../src/building/fabric/along-edges.ts";
import { pickParts, stackStoreys, storey } from "../../src/building/fabric/assembly.ts";
import { beams, columns, foundations } from "../../src/building/fabric/frame.ts";
import { addOpening, addOpenings } from "../../src/building/fabric/openings.ts";
import { roof } from "../../src/building/fabric/roofs.ts";
import { coverOf, plates, USUAL_VOID } from "../../src/building/fabric/slabs.ts";
import { spaces } from "../../src/building/fabric/spaces.ts";
import { stair } from "../../src/building/fabric/stairs.ts";
import { walls } from "../../src/building/fabric/walls.ts";
import { element } from "../../src/building/recipe.ts";
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { gather } from "../../src/geometry/hpc/walk.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { either, expect, refine, type } from "../../src/program/types.ts";
import { FLAT, gives, SHED, size, spot, takes, texts } from "./types.ts";

const { defineNode, definitions } = defineFamily("buildings");
export default definitions;

const { rooms, walls: hosts, edges } = takes;
const grid = port.shape("grid");
const concrete = port.text("material", "concrete");
const [outer, inner, storeyClear] = [size("outer", 0.3), size("inner", 0.1), size("height", 2.8)];
const doorSize = [size("width", 0.9), size("height", 2.1)] as const;
const windowSize = [size("width", 1.2), size("height", 1.4), size("sill", 0.9)] as const;
const GRID = "QUOTE:<6,6> * QUOTE:<5>";

export const MKWALLS = defineNode({
  name: "MKWALLS",
  title: "Walls",
  summary: "Raises outer walls and partitions of two thicknesses on the edges of a plan, with clean joints.",
  keywords: ["envelope", "building", "BIM"],
  inputs: [
    [
      outer,
      inner,
      storeyClear,
      port.text("outerMaterial", "brick"),
      port.text("innerMaterial", "plasterboard"),
    ],
    [takes.plan],
  ],
  output: gives.building,
  apply: (envelope, partition, height, outerMaterial, innerMaterial, plan) =>
    walls(plan, { outer: envelope, inner: partition, height, outerMaterial, innerMaterial }),
  example: `MKWALLS:<0.3, 0.1, 2.8, 'brick', 'plasterboard'>:(${FLAT})`,
});

export const ADDDOOR = defineNode({
  name: "ADDDOOR",
  title: "Door",
  summary: "Sets one door into the wall at a point of the plan.",
  keywords: ["opening"],
  inputs: [[port.of("at", spot, [1, 0]), ...doorSize], [hosts]],
  output: gives.building,
  apply: (at, width, height, shape) => addOpening(shape, { kind: "door", width, height, sill: 0 }, at),
  example: `ADDDOOR:<<1,0>, 0.9, 2.1>:(${SHED})`,
});

export const ADDWINDOW = defineNode({
  name: "ADDWINDOW",
  title: "Window",
  summary: "Sets one window into the wall at a point of the plan.",
  keywords: ["opening"],
  inputs: [[port.of("at", spot, [3, 0]), ...windowSize], [hosts]],
  output: gives.building,
  apply: (at, width, height, sill, shape) => addOpening(shape, { kind: "window", width, height, sill }, at),
  example: `ADDWINDOW:<<3,0>, 1.2, 1.4, 0.9>:(${SHED})`,
});

export const ADDDOORS = defineNode({
  name: "ADDDOORS",
  title: "Doors on edges",
  summary: "Sets a door into the wall in the middle of each edge that has room for one.",
  keywords: ["opening", "rule", "corridor"],
  inputs: [doorSize, [edges], [hosts]],
  output: gives.building,
  apply: (width, height, chain, shape) =>
    addOpenings(shape, { kind: "door", width, height, sill: 0 }, 0, chain),
  example: `ADDDOORS:<0.9, 2.1>:(POLYLINE:<<0,0>,<6,0>>):(${SHED})`,
});

export const ADDWINDOWS = defineNode({
  name: "ADDWINDOWS",
  title: "Windows on edges",
  summary: "Spreads windows along each edge, at least a spacing apart, wherever its wall has room.",
  keywords: ["opening", "rule", "facade"],
  inputs: [[...windowSize, size("spacing", 2.5)], [edges], [hosts]],
  output: gives.building,
  apply: (width, height, sill, spacing, chain, shape) =>
    addOpenings(shape, { kind: "window", width, height, sill }, spacing, chain),
  example: `ADDWINDOWS:<1.2, 1.4, 0.9, 2.5>:(OUTEREDGES:(CUBOID:<6,4>)):(${SHED})`,
});

export const MKSLAB = defineNode({
  name: "MKSLAB",
  title: "Slab",
  summary: "Lays a floor under rooms, with its top at z = 0, and leaves it open under those named as voids.",
  keywords: ["floor", "shaft"],
  inputs: [
    [size("thickness", 0.2), size("overhang", 0.15), port.of("voids", texts, USUAL_VOID), concrete],
    [rooms],
  ],
  output: gives.building,
  apply: (thickness, overhang, voids, material, plan) =>
    plates(coverOf(plan, overhang, voids), thickness, { kind: "slab", name: "Slab", material }),
  example: `MKSLAB:<0.2, 0.15, 'Hall', 'concrete'>:(${FLAT})`,
});

const slope = refine(
  type.number,
  ["a pitch from 0 to 85 degrees", "pitches from 0 to 85 degrees"],
  (degrees) => degrees >= 0 && degrees <= 85,
);

const roofing = [
  port.of("degrees", slope, 30),
  size("thickness", 0.2),
  size("overhang", 0.5),
  port.text("material", "tile"),
] as const;

export const MKROOF = defineNode({
  name: "MKROOF",
  title: "Roof",
  summary: "Covers rooms with a hipped roof that rises from z = 0, or at 0 degrees with a flat one below it.",
  keywords: ["pitched", "flat", "hip"],
  inputs: [roofing, [rooms]],
  output: gives.building,
  apply: (degrees, thickness, overhang, material, plan) =>
    roof(coverOf(plan, overhang), { pitch: (degrees * Math.PI) / 180, thickness, material }),
  example: "MKROOF:<30, 0.2, 0.5, 'tile'>:(CUBOID:<12,6> + CUBOID:<5,11>)",
});

export const MKGABLEROOF = defineNode({
  name: "MKGABLEROOF",
  title: "Gable roof",
  summary:
    "Covers rooms with a roof whose ridges run out to the end of each wing, where a wall closes the gable.",
  keywords: ["pitched", "saddle", "ridge"],
  inputs: [[...roofing, size("wall", 0.3), port.text("wallMaterial", "brick")], [rooms]],
  output: gives.building,
  apply(degrees, thickness, overhang, material, wall, wallMaterial, plan) {
    const gables = { thickness: wall, inset: overhang, material: wallMaterial };
    return roof(coverOf(plan, overhang), { pitch: (degrees * Math.PI) / 180, thickness, material, gables });
  },
  example: "MKGABLEROOF:<35, 0.2, 0.5, 'tile', 0.3, 'brick'>:(CUBOID:<12,6> + CUBOID:<5,11>)",
});

export const MKSPACES = defineNode({
  name: "MKSPACES",
  title: "Spaces",
  summary: "Makes each room a space between its walls, for net areas and IFC, and draws only its outline.",
  keywords: ["rooms", "floor area"],
  inputs: [[outer, inner, storeyClear], [rooms]],
  output: gives.building,
  apply: (envelope, partition, height, plan) => spaces(plan, { outer: envelope, inner: partition }, height),
  example: `MKSPACES:<0.3, 0.1, 2.8>:(${FLAT})`,
});

export const MKCOLUMNS = defineNode({
  name: "MKCOLUMNS",
  title: "Columns",
  summary: "Stands a square column on each vertex of a grid.",
  keywords: ["frame", "structure", "pillar"],
  inputs: [[size("width", 0.4), storeyClear, concrete], [grid]],
  output: gives.building,
  apply: (width, height, material, shape) => columns(shape, width, height, material),
  example: `MKCOLUMNS:<0.4, 2.8, 'concrete'>:(${GRID})`,
});

export const MKBEAMS = defineNode({
  name: "MKBEAMS",
  title: "Beams",
  summary: "Spans each edge of a grid with a beam, from face to face of its columns.",
  keywords: ["frame", "structure"],
  inputs: [
    [size("width", 0.3), size("depth", 0.4), port.number("top", 2.8), size("column", 0.4), concrete],
    [grid],
  ],
  output: gives.building,
  apply: (width, depth, top, column, material, shape) =>
    beams(shape, { width, depth }, top, column, { kind: "beam", name: "Beam", material }),
  example: `MKBEAMS:<0.3, 0.4, 2.8, 0.4, 'concrete'>:(${GRID})`,
});

export const MKFOUNDATIONS = defineNode({
  name: "MKFOUNDATIONS",
  title: "Foundations",
  summary: "Puts a pad under each vertex of a grid, and ties the pads with ground beams along its edges.",
  keywords: ["footing", "structure"],
  inputs: [
    [size("pad", 1.6), size("depth", 0.8), size("tie", 0.4), port.number("top", -0.2), concrete],
    [grid],
  ],
  output: gives.building,
  apply: (width, depth, tie, top, material, shape) =>
    foundations(shape, { width, depth }, tie, top, material),
  example: `MKFOUNDATIONS:<1.6, 0.8, 0.4, -0.2, 'concrete'>:(${GRID})`,
});

export const MKSTAIR = defineNode({
  name: "MKSTAIR",
  title: "Stair",
  summary: "Makes a straight stair, or one that turns back at a landing, with equal risers of at most 0.18.",
  keywords: ["steps", "flight", "dog-leg"],
  inputs: [
    [size("height", 3), size("width", 1.1), size("going", 0.28), port.boolean("turns", true), concrete],
  ],
  output: gives.building,
  apply: (height, width, going, turns, material) => stair({ height, width, going, turns, material }),
  example: "MKSTAIR:<3, 1.1, 0.28, TRUE, 'concrete'>",
});

export const MKPART = defineNode({
  name: "MKPART",
  title: "Building part",
  summary: "Makes any shape one element of a building, with a kind, a name and a material.",
  keywords: ["BIM", "classify", "IFC"],
  inputs: [
    [port.text("kind", "railing"), port.text("name", "Railing"), port.text("material", "steel")],
    [port.shape("shape")],
  ],
  output: gives.building,
  apply: (kind, name, material, body) =>
    element({ kind: kind.trim().toLowerCase(), name, material }, { body }),
  example: "MKPART:<'railing', 'Handrail', 'steel'>:(CUBOID:<2, 0.05, 1>)",
});

export const ALONGEDGES = defineNode({
  name: "ALONGEDGES",
  title: "Place along edges",
  summary:
    "Repeats a part, or what a function makes of a length, along each edge or curve, with x along it and y level to its left.",
  keywords: ["chain", "array", "facade", "balcony"],
  inputs: [[size("spacing", 0), port.of("part", either(type.shape, type.function))], [edges]],
  output: gives.building,
  apply: (spacing, part, chain) =>
    alongEdges(chain, spacing, (length) => (part instanceof Hpc ? part : expect(type.shape, part(length)))),
  example: "ALONGEDGES:<1, CYLINDER:<0.05, 1>:8>:(OUTEREDGES:(CUBOID:<6,4>))",
});

export const MKSTOREY = defineNode({
  name: "MKSTOREY",
  title: "Storey",
  summary: "Gathers parts into a named storey, and lifts it to its elevation.",
  keywords: ["level", "floor"],
  inputs: [[port.text("name", "Ground floor"), port.number("elevation", 0)], [takes.parts]],
  output: gives.building,
  apply: (name, elevation, parts) => storey(gather(parts, 3), name, elevation),
  example: `MKSTOREY:<'First floor', 3>:<${SHED}>`,
});

export const STACKSTOREYS = defineNode({
  name: "STACKSTOREYS",
  title: "Stack storeys",
  summary: "Repeats the parts of a typical floor as numbered storeys, of which Storey 1 is at z = 0.",
  keywords: ["levels", "floors", "tower"],
  inputs: [[port.count("count", 4), size("height", 3), port.integer("first", 1)], [takes.parts]],
  output: gives.building,
  apply: (count, height, first, parts) => stackStoreys(gather(parts, 3), count, height, first),
  example: `STACKSTOREYS:<4, 3, 1>:<${SHED}>`,
});

export const PICKPARTS = defineNode({
  name: "PICKPARTS",
  title: "Pick parts",
  summary: "Keeps the parts of a building that have one of these kinds, materials, storeys or names.",
  keywords: ["filter", "select", "isolate"],
  inputs: [[port.of("which", texts, "wall")], [takes.building]],
  output: gives.building,
  apply: (which, building) => pickParts(building, which),
  example: `PICKPARTS:'Storey 2':(STACKSTOREYS:<4, 3, 1>:<${SHED}>)`,
});
