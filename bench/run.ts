// Prints each workload beside its peer. Name benchmarks to run only those: npm run bench -- booleans
import { spawnSync } from "node:child_process";
import type { Benchmark, Row } from "./compare.ts";
import { takePeak } from "./memory.ts";

/** The files beside this one that hold benchmarks. */
const BENCHMARKS: string[] = [
  // In the order of the report.
  "startup",
  "graphs",
  "refectory",
  "tower",
  "scaling",
  "clouds",
  "booleans",
  "boolean-growth",
  "overlaps",
  "patterns",
  "offsets",
  "examples",
  "sweeps",
  "editor",
  "steadiness",
];

const figure = (value: number, unit: string): string => `${value.toFixed(value < 100 ? 2 : 0)} ${unit}`;

function line(cells: readonly string[]): string {
  const widths = [52, -12, 28, -12, -8, -8, 6, -11];
  return cells
    .map((cell, at) => (widths[at] < 0 ? cell.padStart(-widths[at]) : cell.padEnd(widths[at])))
    .join("  ");
}

function report({ workload, peer, ours, theirs, unit, target, peak }: Row): string {
  const ratio = ours / theirs;
  const sinceLastRow = takePeak();
  const verdict = [
    ratio.toPrecision(3),
    `≤ ${Number(target.toPrecision(3))}`,
    ratio <= target ? "met" : "MISSED",
  ];
  return line([
    workload,
    figure(ours, unit),
    peer,
    figure(theirs, unit),
    ...verdict,
    `${(peak ?? sinceLastRow).toFixed(0)} MB`,
  ]);
}

/** Each benchmark has a process of its own, so that none inherits another's heap or compiled code. */
const ALONE = "--alone";

const chosen = process.argv.slice(2);
if (chosen[0] === ALONE) {
  const benchmark: Benchmark = (await import(`./${chosen[1]}.ts`)).default;
  for await (const row of benchmark()) console.log(report(row));
} else {
  const unknown = chosen.find((name) => !BENCHMARKS.includes(name));
  if (unknown) throw new Error(`There is no benchmark ${unknown}. They are: ${BENCHMARKS.join(", ")}`);
  console.log(line(["Workload", "PlasmFlow", "Peer", "Peer's", "Ratio", "Target", "", "Peak memory"]));
  for (const name of chosen.length > 0 ? chosen : BENCHMARKS) {
    const words = [...process.execArgv, process.argv[1], ALONE, name];
    if (spawnSync(process.execPath, words, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
