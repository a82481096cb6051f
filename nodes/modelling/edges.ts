// Choosing a solid's faces and edges, and what is done to them.
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import {
  edgesAlong,
  edgesNear,
  facesNear,
  facesToward,
} from "../../src/geometry/modelling/brep/selection.ts";
import { chamferEdges, filletEdges } from "../../src/geometry/modelling/fillets/blend-edges.ts";
import { minkowskiSum } from "../../src/geometry/modelling/offsets/minkowski-sum.ts";
import { offsetSolid, shell } from "../../src/geometry/modelling/offsets/offset-solid.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, listOf, refine, type } from "../../src/program/types.ts";
import { direction, join, size, vector } from "./types.ts";

const { defineNode, definitions } = defineFamily("solids");
export default definitions;

const BOX = "CUBOID:<6,4,2>";
const NOTCHED = "CUBE:3 - CUBE:2";

/** `instead` names the node for flat shapes. */
const solid = (instead?: string): typeof type.shape =>
  refine(
    type.shape,
    [instead ? `a solid (for a flat shape, use ${instead})` : "a solid", "solids"],
    ({ dim, rn, isEmpty }) => isEmpty || (dim === 3 && rn === 3),
  );

/** By this role the editor wires chosen faces and edges into `edges`, and any other shape into `solid`. */
const selected = { ...type.shape, roles: ["selection"] };
/** What is made with a selection is none itself. */
const reshaped = { ...type.shape, roles: [] };

/** A shape, or a sequence of them, which may be empty. */
const selection = {
  ...either(
    type.shape,
    convert(listOf(type.shape), (shapes) => Hpc.group(shapes)),
  ),
  wanted: "a shape, such as FACESTOWARD or EDGESNEAR gives, or a sequence of shapes",
  roles: selected.roles,
  needsRole: true as const,
};

const places = {
  ...either(
    listOf(vector),
    convert(vector, (point) => [point]),
  ),
  wanted: "a point or a sequence of points",
};

export const FACESTOWARD = defineNode({
  name: "FACESTOWARD",
  title: "Faces toward",
  summary:
    "The faces of a solid whose outward normal is within 1° of a direction, to open, fillet or chamfer.",
  keywords: ["select faces", "top face", "select by normal", "deconstruct brep", "pick face"],
  inputs: [[port.of("direction", direction, [0, 0, 1])], [port.of("solid", solid())]],
  output: selected,
  apply: (toward, shape) => facesToward(shape, toward),
  example: `FACESTOWARD:<0,0,-1>:(${NOTCHED})`,
});

export const EDGESALONG = defineNode({
  name: "EDGESALONG",
  title: "Edges along",
  summary: "The edges of a solid whose line is within 1° of a direction, to fillet or chamfer.",
  keywords: ["select edges", "vertical edges", "edges from directions", "brep edges", "parallel edges"],
  inputs: [[port.of("direction", direction, [0, 0, 1])], [port.of("solid", solid())]],
  output: selected,
  apply: (along, shape) => edgesAlong(shape, along),
  example: `EDGESALONG:<0,0,1>:(${NOTCHED})`,
});

export const FACESNEAR = defineNode({
  name: "FACESNEAR",
  title: "Faces near points",
  summary: "The face of a solid that is nearest to each point, to open, fillet or chamfer.",
  keywords: ["select faces", "pick face", "closest face", "sample nearest"],
  inputs: [[port.of("points", places)], [port.of("solid", solid())]],
  output: selected,
  apply: (points, shape) => facesNear(shape, points),
  example: `FACESNEAR:<<3,2,2>,<6,2,1>>:(${BOX})`,
});

export const EDGESNEAR = defineNode({
  name: "EDGESNEAR",
  title: "Edges near points",
  summary: "The edge of a solid that is nearest to each point, to fillet or chamfer.",
  keywords: ["select edges", "pick edge", "closest edge", "edges from points"],
  inputs: [[port.of("points", places)], [port.of("solid", solid())]],
  output: selected,
  apply: (points, shape) => edgesNear(shape, points),
  example: `EDGESNEAR:<<3,0,2>,<6,2,2>>:(${BOX})`,
});

export const FILLETEDGES = defineNode({
  name: "FILLETEDGES",
  title: "Fillet edges",
  summary:
    "Rounds a solid's sharp edges that lie in a shape: chosen edges, those of chosen faces, or with the solid itself all of them.",
  keywords: ["fillet", "fillet edge", "round", "round edges", "bevel", "blend", "rounded box", "radius"],
  inputs: [
    [port.of("radius", size, 0.25), port.count("segments", 8)],
    [port.of("edges", selection)],
    [port.of("solid", solid("FILLETCORNERS"))],
  ],
  output: reshaped,
  apply: (radius, segments, edges, shape) => filletEdges(shape, edges, radius, segments),
  example: `FILLETEDGES:<0.3,6>:(${NOTCHED}):(${NOTCHED})`,
});

export const CHAMFEREDGES = defineNode({
  name: "CHAMFEREDGES",
  title: "Chamfer edges",
  summary: "Cuts back a solid's sharp edges that lie in a shape, by a distance along both faces.",
  keywords: ["chamfer", "chamfer edge", "bevel", "countersink", "break edges"],
  inputs: [
    [port.of("distance", size, 0.25)],
    [port.of("edges", selection)],
    [port.of("solid", solid("CHAMFERCORNERS"))],
  ],
  output: reshaped,
  apply: (distance, edges, shape) => chamferEdges(shape, edges, distance),
  example: `CHAMFEREDGES:0.5:(FACESTOWARD:<0,0,1>:(${BOX})):(${BOX})`,
});

export const SHELL = defineNode({
  name: "SHELL",
  title: "Shell",
  summary:
    "Hollows a solid inward, and leaves it open at its faces that lie in a shape. With <> it stays closed.",
  keywords: ["hollow", "wall thickness", "shell polysurface", "solidify", "enclosure", "container"],
  inputs: [
    [port.of("thickness", size, 0.2)],
    [port.of("open", selection, [])],
    [port.of("solid", solid("STROKE or THICKEN"))],
  ],
  output: reshaped,
  apply: (thickness, open, shape) => shell(shape, open, thickness),
  example: `SHELL:0.3:(FACESTOWARD:<0,0,1>:(${BOX})):(${BOX})`,
});

export const OFFSETSOLID = defineNode({
  name: "OFFSETSOLID",
  title: "Offset a solid",
  summary:
    "Grows a solid, or shrinks it by a negative distance. Pieces merge, split and vanish as they must.",
  keywords: [
    "offset",
    "offset surface",
    "offset brep",
    "offset mesh",
    "shrink fatten",
    "inflate",
    "clearance",
    "dilate",
    "erode",
  ],
  inputs: [
    [port.number("distance", 0.25), port.of("join", join, "round")],
    [port.of("solid", solid("OFFSET2D"))],
  ],
  output: type.shape,
  apply: (distance, corners, shape) => offsetSolid(shape, distance, corners),
  example: `OFFSETSOLID:<0.3,'round'>:(${NOTCHED})`,
});

export const MINKOWSKISUM = defineNode({
  name: "MINKOWSKISUM",
  title: "Minkowski sum",
  summary:
    "All that one shape covers as its origin moves over another, fused. Both may be concave, in the plane or in space.",
  keywords: ["minkowski", "dilate", "swept volume", "convolution", "round with a ball", "tool path"],
  inputs: [[port.shape("shape"), port.shape("tool")]],
  output: type.shape,
  apply: (shape, tool) => minkowskiSum(shape, tool),
  example: `MINKOWSKISUM:<${NOTCHED}, CUBE:0.5>`,
});
