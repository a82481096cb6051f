// The definitions that Julia and Python exports carry are written in PLaSM. Here they run, as they are printed, on
// versions of the few helpers that each target has its own text for, and must agree with the nodes that they stand for.
import { expect, it } from "vitest";
import { catalogue } from "../../../nodes/catalogue.ts";
import * as nodes from "../../../nodes/library.ts";
import { Hpc } from "../../../src/geometry/hpc/hpc.ts";
import { describe } from "../../../src/program/describe.ts";
import { parse } from "../../../src/program/parse.ts";
import { fontSource } from "../../../src/program/print/script/generated-definitions.ts";
import {
  catalogueWith,
  readShared,
  sharedSources,
} from "../../../src/program/print/script/shared-definitions.ts";
import { asExpression } from "../../../src/program/traverse.ts";
import { CURVE_VALUES } from "../../nodes/curve-values.ts";
import { PLAIN_VALUES } from "../../nodes/plain-values.ts";
import { near, valueOf } from "../../nodes/plasm.ts";

const key = JSON.stringify;
const entrywise =
  (f) =>
  ([u, v]) =>
    (u.length < v.length ? v : u).map((_, i) => f(u[i] ?? 0, v[i] ?? 0));

function grouped([keyOf, items]) {
  const groups = new Map();
  for (const x of items) groups.set(key(keyOf(x)), [...(groups.get(key(keyOf(x))) ?? []), x]);
  return [...groups.values()];
}

function connected([keysOf, items]) {
  const labels = items.map((_, i) => i);
  const keyed = items.flatMap((x, i) => keysOf(x).map((each) => [each, i]));
  for (const links of grouped([([each]) => each, keyed])) {
    const joined = links.map(([, i]) => labels[i]);
    labels.forEach((label, i) => (labels[i] = joined.includes(label) ? joined[0] : label));
  }
  return grouped([(i) => labels[i], [...items.keys()]]).map((group) => group.map((i) => items[i]));
}

function rankMod2(columns) {
  const basis = [];
  for (const rows of columns) {
    const bits = basis.reduce(
      (rest, b) => ((rest ^ b) < rest ? rest ^ b : rest),
      rows.reduce((all, row) => all | (1n << BigInt(row)), 0n),
    );
    if (bits) basis.push(bits);
  }
  return basis.length;
}

const HELPERS = {
  ITEM: ([position, items]) => nodes.SEL(position)(items),
  UPTO: (count) => Array.from({ length: count }, (_, i) => i),
  FOLD: ([step, state, items]) => items.reduce((known, x) => step([known, x]), state),
  ALL_OF: ([test, items]) => items.every((x) => test(x)),
  ANY_OF: ([test, items]) => items.some((x) => test(x)),
  MEMBER: ([x, items]) => items.some((y) => nodes.EQ([x, y])),
  TOTAL: nodes.SUM,
  MULTIPLIED: nodes.PROD,
  PLUS: entrywise((a, b) => a + b),
  MINUS: entrywise((a, b) => a - b),
  TIMES: ([factor, v]) => v.map((x) => factor * x),
  DOT: ([u, v]) => u.reduce((sum, x, i) => sum + x * (v[i] ?? 0), 0),
  MAGNITUDE: (v) => Math.hypot(...v),
  DISTINCT: (items) => [...new Map(items.map((x) => [key(x), x])).values()],
  NUMBERING: (items) => (x) => items.findIndex((y) => nodes.EQ([x, y])) + 1,
  GROUPED: grouped,
  CONNECTED: connected,
  RANK_MOD_2: rankMod2,
  ROUNDOFF: 1e-10,
  SNAPPED: ([cells, distance]) => {
    const seen = [];
    const snap = (x) => seen.find((y) => Math.abs(x - y) <= distance) ?? seen[seen.push(x) - 1];
    return cells.map((cell) => cell.map((p) => p.map(snap)));
  },
  CELLS_OF: (shape) => {
    const [points, cells] = nodes.UKPOL(shape);
    return cells.map((cell) => cell.map((i) => points[i - 1]));
  },
  SHAPE_OF: (cells) => {
    const origin = cells
      .flat()
      .reduce((longest, p) => (p.length > longest.length ? p.map(() => 0) : longest), []);
    return Hpc.group(
      cells
        .filter((cell) => cell.length > 0)
        .map((cell) => nodes.CONVEXHULL(cell.map((p) => HELPERS.PLUS([origin, p])))),
    );
  },
  SPACE_OF: nodes.RN,
  AFFINE: ([matrix, shape]) => nodes.MAT(matrix)(shape),
  PRODUCT: nodes.PROD,
  ASSEMBLED: nodes.STRUCT,
  PAINTED: ([color, shape]) => nodes.COLOR(color)(shape),
  "+": nodes.SUM,
  "-": nodes.DIFF,
  "*": nodes.PROD,
  "/": nodes.DIV,
  "**": nodes.POWER,
  "<": ([a, b]) => a < b,
  "<=": ([a, b]) => a <= b,
  "==": nodes.EQ,
  not: ([x]) => !x,
  "[index]": ([items, position]) => nodes.SEL(position)(items),
  "[mixed]": nodes.ID,
};

const sources = new Map(
  [...sharedSources(), fontSource(parse("TEXT", catalogue).program)].map((source) => [
    /DEF (\w+)/.exec(source)[1].toUpperCase(),
    source,
  ]),
);
const isHelper = (name) => /^[A-Z]/.test(name) && (name in HELPERS || /DEF [a-z]/.test(sources.get(name)));
const known = catalogueWith([...Object.keys(HELPERS), ...sources.keys()].filter(isHelper), catalogue);
const SWITCHES = new Set(["ADDS_SHAPES", "SUBTRACTS_SHAPES", "MULTIPLIES_SHAPES", "XORS_SHAPES", "NATURAL"]);
const values = new Map(Object.entries(HELPERS));

function named(name) {
  if (!sources.has(name)) return values.get(name) ?? catalogue.find(name).value;
  if (!values.has(name)) values.set(name, evaluate(readShared(name, sources.get(name), SWITCHES, known), {}));
  return values.get(name);
}

/** As the targets run it: top to bottom, with `and` and `or` stopping early. */
function evaluate(part, scope) {
  const value = (each) => evaluate(each, scope);
  switch (part.kind) {
    case "literal":
      return part.value;
    case "variable":
      return scope[part.id];
    case "library":
      return named(part.name);
    case "sequence":
      return part.items.map(value);
    case "choice":
      return value(value(part.test) ? part.yes : part.no);
    case "apply":
      if (part.callee.name === "and") return part.argument.items.every(value);
      if (part.callee.name === "or") return part.argument.items.some(value);
      return value(part.callee)(value(part.argument));
    case "function":
      return (argument) => {
        const inner = Object.create(scope);
        part.parameters.forEach(({ id }, i, all) => (inner[id] = all.length > 1 ? argument[i] : argument));
        return evaluate(part.body, inner);
      };
    case "let":
      for (const definition of part.definitions) scope[definition.id] = value(definition.value);
      return value(part.body);
  }
}

const carried = (code) => evaluate(asExpression(parse(code, known).program), {}).at(-1);

/** What a value is, apart from the order of cells and vertices. */
function essence(value, isUnordered) {
  const rounded = JSON.parse(key(describe(value)), (_, x) =>
    typeof x === "number" ? Math.round(x * 1e7) / 1e7 + 0 : x,
  );
  return isUnordered ? rounded.map((x) => key(x)).sort() : rounded;
}

it.each([...Object.values(PLAIN_VALUES).flat(), ...CURVE_VALUES].filter(([code]) => !code.includes("FACT")))(
  "%s",
  (code, expected) => {
    expect(carried(code)).toEqual(near(expected, 8));
  },
);

const NUMBERED =
  "UKPOL UKPOLF CELLS KMATRIX BOUNDARYMATRIX COBOUNDARYMATRIX LAPLACIAN INCIDENCE ATOMMATRIX ATOMS OUTERS".split(
    " ",
  );
const GROUPS = ["primitives", "transforms", "assembly", "topology"];
const examples = catalogue.definitions.filter(
  ({ name, group }) => GROUPS.includes(group) && sources.has(name) && !NUMBERED.includes(name),
);

// The intersection with a ball of 288 faces would take a minute.
it.each(examples.filter(({ example }) => !example.includes("BALL:1.2")))(
  "$example",
  async ({ name, example }) => {
    const isUnordered = ["EXTRACT_WIRES", "SPLITCELLS", "VERTICES"].includes(name);
    expect(essence(carried(example), isUnordered)).toEqual(essence(await valueOf(example), isUnordered));
  },
);

const CUBES = "DEF a = CUBE:2; DEF b = T:<1,2,3>:<1,1,1>:a;";

it.each([
  ["MEASURE:(EXTRUSION:PI:1:(T:<1,2>:<-1,-1>:(SQUARE:2)))", 8 / 3],
  [`${CUBES} AA:MEASURE:<a + b, a & b, a - b, a ^ b>`, [15, 1, 7, 14]],
  [`${CUBES} COUNTS:(fused:(a + b))`, [20, 30, 12, 1]],
  [
    `${CUBES} DEF whole = arrangement:(STRUCT:<a,b>); <COUNTS:whole, SORT:(AA:MEASURE:(ATOMS:whole))>`,
    [
      [22, 36, 18, 3],
      [1, 7, 7],
    ],
  ],
  [
    `${CUBES} SORT:(TRANS:(ATOMMATRIX:<a,b>))`,
    [
      [0, 1],
      [1, 0],
      [1, 1],
    ],
  ],
  [
    "DEF holed = CUBE:3 - T:<1,2>:<1,1>:(CUBOID:<1,1,3>); <SURFACE:holed, BETTI:holed, COUNTS:(fused:holed)>",
    [64, [1, 1, 0, 0], [16, 24, 10, 1]],
  ],
  ["MEASURE:(OUTERS:(arrangement:(STRUCT:<SQUARE:3, T:<1,2>:<1,1>, SQUARE:1>)))", 16],
  [
    "DEF g = CUBOIDGRID:<2,1,1>; DEF d (k) = BOUNDARYMATRIX:k:g; AA:(BIGGEST ~ AA:ABS ~ CAT):<d:1 * d:2, d:2 * d:3, d:3>",
    [0, 0, 1],
  ],
  [
    "<LAPLACIAN:0:(GRID1:2), LAPLACIAN:2:(CUBOIDGRID:<2,1>), COBOUNDARYMATRIX:0:(GRID1:2)>",
    [
      [
        [1, -1, 0],
        [-1, 2, -1],
        [0, -1, 1],
      ],
      [
        [4, -1],
        [-1, 4],
      ],
      [
        [-1, 1, 0],
        [0, -1, 1],
      ],
    ],
  ],
  [
    "<CELLS:1:(SQUARE:1), KMATRIX:1:(GRID1:2), INCIDENCE:<0,1>:(GRID1:2)>",
    [
      [
        [1, 2],
        [1, 3],
        [2, 4],
        [3, 4],
      ],
      [
        [1, 1, 0],
        [0, 1, 1],
      ],
      [[1], [1, 2], [2]],
    ],
  ],
  [
    "<MEASURE:(MKPOL:(UKPOL:(MESH:<<1,2>,<3>>))), SORT:(S1:(UKPOLF:(CUBOID:2)))>",
    [
      9,
      [
        [-2, 1],
        [0, -1],
      ],
    ],
  ],
  // Unequal heights make the quad two triangles, of area √2 / 2 each.
  ["[DIM, MEASURE]:(MAP:[S1, S2, S1 * S2]:(SQUARE:1))", [2, Math.SQRT2]],
  [
    "AA:MEASURE:<CUBE:0, CYLINDER:<1,1>:0, SPHERE:0:<4,4>, CIRCLE:1:<0,1>, MAP:[S1]:(INTERVALS:1:0)>",
    [0, 0, 0, 0, 0],
  ],
])("%s", (code, expected) => expect(carried(code)).toEqual(near(expected, 8)));
