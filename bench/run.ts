// Prints each workload beside its peer. Name benchmarks to run only those: npm run bench -- booleans
import type { Benchmark, Row } from "./compare.ts";

/** The files beside this one that hold benchmarks. */
const BENCHMARKS: string[] = [
  // In the order of the report.
  "startup",
  "graphs",
  "refectory",
  "tower",
  "clouds",
  "booleans",
  "sweeps",
  "editor",
  "steadiness",
];

const figure = (value: number, unit: string): string => `${value.toFixed(value < 100 ? 2 : 0)} ${unit}`;

function line(cells: readonly string[]): string {
  const widths = [46, -12, 28, -12, -8, -8, 4];
  return cells
    .map((cell, at) => (widths[at] < 0 ? cell.padStart(-widths[at]) : cell.padEnd(widths[at])))
    .join("  ");
}

function report({ workload, peer, ours, theirs, unit, target }: Row): string {
  const ratio = ours / theirs;
  const verdict = [
    ratio.toPrecision(3),
    `≤ ${Number(target.toPrecision(3))}`,
    ratio <= target ? "met" : "MISSED",
  ];
  return line([workload, figure(ours, unit), peer, figure(theirs, unit), ...verdict]);
}

const chosen = process.argv.slice(2);
console.log(line(["Workload", "PlasmFlow", "Peer", "Peer's", "Ratio", "Target"]));
for (const name of chosen.length > 0 ? chosen : BENCHMARKS) {
  const benchmark: Benchmark = (await import(`./${name}.ts`)).default;
  for await (const row of benchmark()) console.log(report(row));
}
