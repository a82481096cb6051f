// Variance-based sensitivity analysis: first-order Sobol indices, estimated as correlation ratios over √n bins.
// Each is in [0, 1], and costs O(n log n) for n rows.
import { numberOf } from "./pareto.ts";
import type { Row, Variable } from "./study.ts";

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, each) => sum + each, 0) / values.length;

/**
 * For each variable, the share of an output's variance that it explains alone, from 0 to 1: the first-order
 * Sobol index, estimated from the rows at hand. The remainder, up to 1, is due to interactions.
 */
export function sobolIndices(rows: readonly Row[], variables: readonly Variable[], output: number): number[] {
  const valid = rows.filter(({ readings }) => Number.isFinite(numberOf(readings[output])));
  const values = valid.map(({ readings }) => numberOf(readings[output]));
  if (values.every((value) => value === values[0])) return variables.map(() => 0);
  const mean = meanOf(values);
  const variance = meanOf(values.map((value) => (value - mean) ** 2));
  const count = values.length;

  return variables.map(({ kind }, axis) => {
    const levels = [...new Set(valid.map(({ design }) => design[axis]))];
    const bins = Math.ceil(Math.sqrt(count));
    const isBinned = kind !== "categorical" && levels.length > bins;
    if (isBinned) levels.sort((a, b) => Number(a) - Number(b));
    const groups = Array.from({ length: isBinned ? bins : levels.length }, (): number[] => []);
    const groupOf = new Map(
      levels.map((level, rank) => [level, groups[Math.floor((rank * groups.length) / levels.length)]]),
    );
    valid.forEach(({ design }, at) => groupOf.get(design[axis])!.push(values[at]));
    const between = groups.reduce((sum, group) => sum + group.length * (meanOf(group) - mean) ** 2, 0);
    const share = between / count / variance;
    // Bin means differ by chance alone, so the ratio is corrected as adjusted R² is.
    const corrected = isBinned ? 1 - ((1 - share) * (count - 1)) / (count - bins) : share;
    return Math.min(1, Math.max(0, corrected));
  });
}
