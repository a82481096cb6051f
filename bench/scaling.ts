// Each main path at ten times its usual size, beside the usual size.
import { catalogue } from "../nodes/catalogue.ts";
import { graphFromText } from "../src/graph/from-text.ts";
import { describe } from "../src/program/describe.ts";
import { parse } from "../src/program/parse.ts";
import { printPsm } from "../src/program/print/psm.ts";
import { run } from "../src/program/run.ts";
import { race, type Row } from "./compare.ts";

/** Makes the input of a size, and gives the work to time. */
type Workload = (size: number) => () => unknown;

/** A program that reads its size as `count`. */
const program =
  (code: string): Workload =>
  (size) => {
    const parsed = parse(`DEF count = ${size}; ${code}`, catalogue).program;
    return async () => describe(await run(parsed, catalogue));
  };

/** Each definition uses two earlier ones. */
function longText(count: number): string {
  const lines = Array.from({ length: count }, (_, at) =>
    at < 2 ? `DEF p${at} = CUBE:1;` : `DEF p${at} = STRUCT:<p${at - 1}, T:1:(${at} / 2), p${at >> 1}>;`,
  );
  return lines.join("\n");
}

const text =
  (work: (source: string) => unknown): Workload =>
  (size) => {
    const source = longText(size);
    return () => work(source);
  };

const BLOCK = "(GRID1:(count / 100) * GRID1:10 * GRID1:10)";
const TILES =
  "DEF tile (i::ISNUM) = T:<1,2>:<MOD:<i,10>, FLOOR:(i / 10)>:(CUBE:1); DEF tiles = STRUCT:(AA:tile:(1..count));";
const TORUS = "(SOLIDIFY:(TORUS:<1,2>:<ROUND:(SQRT:(2 * count)), ROUND:(SQRT:(count / 2))>))";
const LINES = "(@1:(INTERVALS:(count * 0.4):(count / 10) * INTERVALS:30:10))";

const WORKLOADS: [title: string, usual: number, workload: Workload][] = [
  ["STRUCT of parts", 2000, program(`${TILES} tiles`)],
  [
    "MAP of a surface",
    5000,
    program("MAP:[S1, S2, SIN ~ S1 * S2]:(INTERVALS:3:(count / 50) * INTERVALS:3:50)"),
  ],
  ["MAP of a solid", 500, program(`MAP:[S1, S2, S3 + S1 * S2 / 50]:${BLOCK}`)],
  ["product of grids", 5000, program(BLOCK)],
  ["hull of points", 5000, program("CONVEXHULL:(TRANS:<RANDOM:1:count, RANDOM:2:count, RANDOM:3:count>)")],
  ["skeleton of parts", 500, program(`${TILES} @1:tiles`)],
  ["Hpc to Lar", 2000, program(`COUNTS:${BLOCK}`)],
  ["boundary", 500, program(`${TILES} BOUNDARY:tiles`)],
  ["Betti numbers", 2000, program("BETTI:(TORUS:<1,2>:<count / 20, 20>)")],
  [
    "union of parts, in natural cells",
    200,
    program(`${TILES} COUNTS:(UNION:<tiles, T:<1,2,3>:<0.5,0.5,0.5>:tiles>)`),
  ],
  ["SOLIDIFY of a surface", 2000, program(`MEASURE:${TORUS}`)],
  [
    "difference of concave solids",
    2000,
    program(`DEF ring = ${TORUS}; COUNTS:(ring - T:1:0.7:(R:<2,3>:1:ring))`),
  ],
  [
    "plate with round holes, in convex cells",
    20,
    program(`DEF hole (i::ISNUM) = T:<1,2>:<MOD:<i,10> + 0.5, FLOOR:(i / 10) + 0.5>:(CYLINDER:<0.3,1>:16);
      LEN:(S2:(UKPOL:(CUBOID:<10, count / 10, 1> - STRUCT:(AA:hole:(0..(count - 1))))))`),
  ],
  [
    "arrangement of parts",
    100,
    program(`${TILES} ARRANGE3D:(STRUCT:<tiles, T:<1,2,3>:<0.5,0.5,0.5>, tiles>)`),
  ],
  ["integral", 1000, program(`INTEGRAL:<2,1,1>:${BLOCK}`)],
  ["sequences", 20_000, program("(INSL:+ ~ AA:* ~ DISTL):<2, SORT:(FILTER:(GT:0.5):(RANDOM:1:count))>")],
  [
    "plan to rooms, walls and takeoff",
    100,
    program(`DEF rooms = FINDROOMS:${LINES};
      DEF walls = ADDDOORS:<0.9,2>:(INNEREDGES:rooms):(MKWALLS:<0.3, 0.1, 3, 'brick', 'board'>:rooms);
      TAKEOFF:<'kind', <>>:(STRUCT:<walls, MKSPACES:<0.3, 0.1, 3>:rooms>)`),
  ],
  [
    "PERT",
    1000,
    program(`DEF name (i::ISNUM) = CHAR:(20000 + i);
      DEF task (i::ISNUM) = <name:i, <1,2,4>, AA:name:(FILTER:(GT:0):<i - 1, FLOOR:(i / 2)>), <>>;
      TOTALDAYS:(PERT:(AA:task:(1..count)))`),
  ],
  ["parsing and printing", 300, text((source) => printPsm(parse(source, catalogue).program, catalogue))],
  ["text to graph", 100, text((source) => graphFromText(source, "Long", catalogue))],
];

export default async function* scaling(): AsyncIterable<Row> {
  for (const [title, usual, workload] of WORKLOADS) {
    const [theirs, ours] = await race([workload(usual), workload(10 * usual)], 5, 1000);
    yield {
      workload: `${title}, ${10 * usual}`,
      peer: `the same, ${usual}`,
      ours,
      theirs,
      unit: "ms",
      target: 15,
    };
  }
}
