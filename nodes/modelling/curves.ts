import { checkLimit } from "../../src/fl/limits.ts";
import { ArcLength } from "../../src/geometry/curves/arc-length.ts";
import { curveOfPoints, pathOf } from "../../src/geometry/curves/chains.ts";
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { chamferCorners, filletCorners } from "../../src/geometry/modelling/corners.ts";
import { curveFrames } from "../../src/geometry/modelling/curve-frames.ts";
import { arcThrough, curveThrough, helix, rectangle } from "../../src/geometry/modelling/curve-primitives.ts";
import { offsetRegion, stroke } from "../../src/geometry/modelling/offset-2d.ts";
import { pathsOf } from "../../src/geometry/modelling/paths.ts";
import { polyline } from "../../src/geometry/primitives/lines.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, listOf, refine, type } from "../../src/program/types.ts";
import { curve, edges, frameValue, join, point, region, size } from "./types.ts";

const { defineNode, definitions } = defineFamily("curves");
export default definitions;

const L_SHAPE = "SQUARE:4 - T:<1,2>:<2,2>:(SQUARE:2)";

export const RECTANGLE = defineNode({
  name: "RECTANGLE",
  title: "Rectangle (outline)",
  summary:
    "A closed curve centred on the origin, anticlockwise from its lower left corner. CUBOID gives a filled one.",
  keywords: ["square", "quadrilateral", "profile", "plan"],
  inputs: [[port.of("width", size, 4), port.of("height", size, 3)]],
  output: type.shape,
  apply: (width, height) => rectangle(width, height),
  plasm: `DEF RECTANGLE (width, height) = IF:<K:(ISZERO:(width * height)), K:(STRUCT:<>), POLYLINE>:corners
    WHERE x = width / 2, y = height / 2, corners = <<0 - x, 0 - y>, <x, 0 - y>, <x, y>, <0 - x, y>, <0 - x, 0 - y>> END;`,
  example: "RECTANGLE:<4,3>",
});

export const ARCTHROUGH = defineNode({
  name: "ARCTHROUGH",
  title: "Arc through three points",
  summary: "The circular arc from one point through a second to a third, in equal segments.",
  keywords: ["arc 3pt", "arch", "bend"],
  inputs: [
    [port.of("from", point, [0, 0]), port.of("through", point, [2, 1]), port.of("to", point, [4, 0])],
    [port.count("segments", 16)],
  ],
  output: type.shape,
  apply: (from, through, to, segments) => arcThrough([from, through, to], segments),
  plasm: `DEF ARCTHROUGH (start, through, finish)(segments) = IF:<ISZERO, K:(STRUCT:<>), arc>:segments
    WHERE
      coordinates = BIGGEST:(AA:LEN:<start, through, finish>),
      padded (point) = CAT:<point, N:(coordinates - LEN:point):0>,
      a = padded:start,
      ab = VECTDIFF:<padded:through, a>,
      ac = VECTDIFF:<padded:finish, a>,
      half = ACOS:(SMALLER:<1, INNERPROD:<UNITVECT:ab, UNITVECT:(VECTDIFF:<ac, ab>)>>),
      inverted (v) = SCALARVECTPROD:<1 / INNERPROD:<v, v>, v>,
      tangent = SCALARVECTPROD:<VECTNORM:ac, UNITVECT:(VECTDIFF:<inverted:ab, inverted:ac>)>,
      ratio (t) = IF:<K:(LT:1e-7:half), K:t, sineRatio>:t,
      sineRatio (t) = SIN:(t * half) / SIN:half,
      chord (t) = VECTSUM:<SCALARVECTPROD:<ratio:(1 - t), tangent>, SCALARVECTPROD:<ratio:t, ac>>,
      pointAt (step) = VECTSUM:<a, SCALARVECTPROD:<ratio:(step / segments), chord:(step / segments)>>,
      arc (last) = POLYLINE:(AA:pointAt:(0 .. last))
    END;`,
  example: "ARCTHROUGH:<<0,0,0>,<2,0,3>,<4,0,0>>:16",
});

export const HELIX = defineNode({
  name: "HELIX",
  title: "Helix (curve)",
  summary: "A curve that winds anticlockwise about z, and rises by the pitch in each turn.",
  keywords: ["spiral", "coil", "spring", "screw", "thread"],
  inputs: [
    [port.of("radius", size, 1), port.number("pitch", 1), port.number("turns", 3)],
    [port.count("segments", 24)],
  ],
  output: type.shape,
  apply: (radius, pitch, turns, segments) => helix(radius, pitch, turns, segments),
  plasm: `DEF HELIX (radius, pitch, turns)(segments) = IF:<K:(ISZERO:(count * radius)), K:(STRUCT:<>), through>:count
    WHERE
      count = CEIL:(ABS:turns * segments * (1 - 1e-12)),
      pointAt (turn) = <radius * COS:(2 * PI * turn), radius * SIN:(2 * PI * turn), pitch * ABS:turn>,
      turnAt (step) = turns * step / count,
      through (last) = POLYLINE:(AA:(pointAt ~ turnAt):(0 .. last))
    END;`,
  example: "HELIX:<1,0.5,4>:24",
});

export const CURVETHROUGH = defineNode({
  name: "CURVETHROUGH",
  title: "Curve through points",
  summary:
    "A smooth curve through every point, with so many segments between each two. Repeat the first point to close it.",
  keywords: ["interpolate", "spline", "NURBS", "smooth", "catmull-rom", "freeform"],
  inputs: [
    [
      port.of("points", listOf(point), [
        [0, 0],
        [1, 2],
        [3, 1],
        [4, 3],
      ]),
    ],
    [port.count("segments", 12)],
  ],
  output: type.shape,
  apply(points, segments) {
    const through = curveOfPoints(points);
    if (!through && points.length > 0) throw new PlasmError("expected at least two different points");
    return through ? curveThrough(through, segments) : Hpc.empty(2);
  },
  example: "CURVETHROUGH:<<0,0,0>,<1,3,0>,<4,1,2>,<6,0,1>>:12",
});

export const PATHS = defineNode({
  name: "PATHS",
  title: "Points of each path",
  summary:
    "The points, in order, of each chain of edges or each loop of a region. A closed one repeats its first point.",
  keywords: [
    "explode",
    "discontinuity",
    "control points",
    "vertices",
    "corners",
    "outline",
    "loops",
    "join curves",
  ],
  inputs: [[port.shape("shape")]],
  output: listOf(type.points),
  apply: (shape) => pathsOf(shape).map(pathOf),
  example: "PATHS:(SQUARE:3 - T:<1,2>:<1,1>:(SQUARE:1))",
});

const share = refine(
  type.number,
  ["a share from 0 to 1", "shares from 0 to 1"],
  (t) => t >= -1e-12 && t <= 1 + 1e-12,
);

export const POINTAT = defineNode({
  name: "POINTAT",
  title: "Point on a curve",
  summary: "The point at a share of a curve's length, from 0 at its start to 1 at its end.",
  keywords: ["evaluate curve", "evaluate length", "sample curve", "midpoint"],
  inputs: [[port.of("share", share, 0.5)], [port.of("curve", curve)]],
  output: type.point,
  apply(t, along) {
    if (!along) throw new PlasmError("expected a curve, but it has no length");
    return new ArcLength(along).at(t).point.slice(0, along.rn);
  },
  example: "POINTAT:0.25:(RECTANGLE:<4,2>)",
});

export const DIVIDECURVE = defineNode({
  name: "DIVIDECURVE",
  title: "Divide curve",
  summary: "The ends of so many pieces of equal length: one more than the count on an open curve.",
  keywords: ["points along", "resample curve", "curve to points", "equal spacing"],
  inputs: [[port.count("count", 10)], [port.of("curve", curve)]],
  output: type.points,
  apply(count, along) {
    checkLimit("vertices", count);
    return along
      ? new ArcLength(along).divided(count).map((station) => station.point.slice(0, along.rn))
      : [];
  },
  example: "DIVIDECURVE:12:(HELIX:<1,1,2>:24)",
});

export const CURVEFRAMES = defineNode({
  name: "CURVEFRAMES",
  title: "Frames along a curve",
  summary:
    "Frames at the ends of so many pieces of equal length, with z along the curve. They twist as little as they can.",
  keywords: ["perp frames", "perpendicular", "array along curve", "tangent", "rotation minimising"],
  inputs: [[port.count("count", 10)], [port.of("curve", curve)]],
  output: listOf(frameValue),
  apply: (count, along) => (along ? curveFrames(along, count) : []),
  example: "CURVEFRAMES:12:(HELIX:<1,1,2>:24)",
});

const cornered = {
  ...either(
    refine(type.shape, ["a curve or a region", "curves or regions"], ({ dim }) => dim !== 0 && dim < 3),
    convert(listOf(point), (points) => polyline(points)),
  ),
  wanted: "a curve or a region (for a solid, use FILLETEDGES or CHAMFEREDGES)",
};

export const FILLETCORNERS = defineNode({
  name: "FILLETCORNERS",
  title: "Fillet corners",
  summary:
    "Rounds each corner of a curve or a region. Where there is too little room, a corner takes what fits.",
  keywords: ["fillet curve", "round", "rounded rectangle", "radius", "bevel"],
  inputs: [[port.of("radius", size, 0.5), port.count("segments", 8)], [port.of("shape", cornered)]],
  output: type.shape,
  apply: (radius, segments, shape) => filletCorners(shape, radius, segments),
  example: `FILLETCORNERS:<0.6,8>:(${L_SHAPE})`,
});

export const CHAMFERCORNERS = defineNode({
  name: "CHAMFERCORNERS",
  title: "Chamfer corners",
  summary:
    "Cuts each corner of a curve or a region back along both sides. Where there is too little room, it takes what fits.",
  keywords: ["bevel", "chamfer curve"],
  inputs: [[port.of("distance", size, 0.5)], [port.of("shape", cornered)]],
  output: type.shape,
  apply: (distance, shape) => chamferCorners(shape, distance),
  example: `CHAMFERCORNERS:0.5:(${L_SHAPE})`,
});

export const OFFSET2D = defineNode({
  name: "OFFSET2D",
  title: "Offset a region",
  summary:
    "Grows a region or a closed curve, or shrinks it by a negative distance. Pieces merge, split and vanish as they must.",
  keywords: ["offset", "offset curve", "inset", "outset", "buffer", "setback", "kerf", "grow", "shrink"],
  inputs: [[port.number("distance", 0.25), port.of("join", join, "round")], [port.of("region", region)]],
  output: type.shape,
  apply: (distance, corners, flat) => offsetRegion(flat, distance, corners),
  example: `OFFSET2D:<0.5,'round'>:(${L_SHAPE})`,
});

export const STROKE = defineNode({
  name: "STROKE",
  title: "Stroke curves",
  summary:
    "The region that a pen of some width covers along flat curves. Its ends are square, or round with a round join.",
  keywords: ["thicken line", "offset both sides", "path", "outline", "ribbon", "slot"],
  inputs: [[port.of("width", size, 0.2), port.of("join", join, "round")], [port.of("curves", edges)]],
  output: type.shape,
  apply: (width, corners, curves) => stroke(curves, width, corners),
  example: "STROKE:<0.4,'round'>:(POLYLINE:<<0,0>,<3,0>,<1,2>,<4,3>>)",
});
