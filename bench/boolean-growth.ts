// How a Boolean's time and memory grow up to a million triangles, and its peak memory beside manifold-3d's.
// Memory is measured in a process for each side, which does nothing else.
import { execFileSync } from "node:child_process";
import { cpuTime, race, type Row } from "./compare.ts";
import { textOf, toStl } from "./boolean-tasks.ts";

/** Two balls, each of about 4n² triangles. */
const ballsOf = (bands: number): string => textOf("two-balls").replace("<64,128>", `<${bands},${2 * bands}>`);

const OURS = (text: string): string => `
  import { evaluate, SAVE, setFileHost, settle } from "plasmflow";
  setFileHost({ save: (_, blocks) => void Array.from(blocks) });
  const shape = await evaluate(${JSON.stringify(text)});
  await settle(() => SAVE(shape)("model.stl"));`;

/** It takes the triangles out, and fills as many bytes as their STL file has. */
const THEIRS = (bands: number): string => `
  import Module from "manifold-3d";
  const wasm = await Module();
  wasm.setup();
  const angles = Array.from({ length: ${bands + 1} }, (_, band) => (band * Math.PI) / ${bands});
  const outline = angles.map((angle, band) => [band % ${bands} ? Math.sin(angle) : 0, -Math.cos(angle)]);
  const ball = new wasm.CrossSection(outline).revolve(${2 * bands});
  new Uint8Array(50 * ball.add(ball.translate([0.5, 0.3, 0.2])).getMesh().numTri).fill(1);`;

/** In megabytes. Linux hands a new process its parent's peak, so there the process's own status is read. */
function peakOf(script: string): number {
  const report = `
    const status = await import("node:fs").then((fs) => fs.readFileSync("/proc/self/status", "utf8")).catch(() => "");
    console.log(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);`;
  return (
    (Number(execFileSync(process.execPath, ["--input-type=module", "-e", script + report])) * 1024) / 1e6
  );
}

const SIZES = { "10,000": 36, "100,000": 112, "1,000,000": 354 };

export default async function* booleanGrowth(): AsyncIterable<Row> {
  const [names, bands] = [Object.keys(SIZES), Object.values(SIZES)];
  const peaks = bands.map((count) => peakOf(OURS(ballsOf(count))));
  const times = await race(
    bands.map((count) => () => toStl(ballsOf(count))),
    10,
    6000,
    3,
    cpuTime,
  );
  const idle = peakOf(OURS(ballsOf(2)));
  for (const [at, name] of names.entries()) {
    const [workload, peak] = [`two balls, ${name} triangles`, peaks[at]];
    const theirs = peakOf(THEIRS(bands[at]));
    yield {
      workload: `${workload}, peak memory`,
      peer: "manifold-3d",
      ours: peak,
      theirs,
      unit: "MB",
      target: 1.5,
      peak,
    };
    if (at === 0) continue;
    const growth = { peer: `${names[at - 1]} triangles`, target: 13, peak };
    yield { ...growth, workload: `${workload}, to STL`, ours: times[at], theirs: times[at - 1], unit: "ms" };
    yield {
      ...growth,
      workload: `${workload}, memory added`,
      ours: peak - idle,
      theirs: peaks[at - 1] - idle,
      unit: "MB",
    };
  }

  const short = textOf("wall");
  const long = short.replace("CUBOID:<20,", "CUBOID:<200,").replace("##:25", "##:250");
  const [ours, theirs] = await race([() => toStl(long), () => toStl(short)], 40, 2000, 1, cpuTime);
  yield {
    workload: "wall with 1,000 openings, to STL",
    peer: "the wall with 100",
    ours,
    theirs,
    unit: "ms",
    target: 13,
  };
}
