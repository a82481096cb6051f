import { numberOf } from "./pareto.ts";
import type { Row, Variable } from "./study.ts";

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, each) => sum + each, 0) / values.length;

/**
 * For each variable, the share of an output's variance that it explains alone, from 0 to 1: the first-order
 * Sobol index, estimated from the rows at hand. What the shares leave of 1 is due to variables acting together.
 */
export function influences(rows: readonly Row[], variables: readonly Variable[], output: number): number[] {
  const sound = rows.filter(({ readings }) => Number.isFinite(numberOf(readings[output])));
  const values = sound.map(({ readings }) => numberOf(readings[output]));
  if (values.every((value) => value === values[0])) return variables.map(() => 0);
  const mean = meanOf(values);
  const variance = meanOf(values.map((value) => (value - mean) ** 2));
  const count = values.length;

  return variables.map(({ kind }, axis) => {
    const levels = [...new Set(sound.map(({ design }) => design[axis]))];
    const most = Math.ceil(Math.sqrt(count));
    const isBinned = kind !== "categorical" && levels.length > most;
    if (isBinned) levels.sort((a, b) => Number(a) - Number(b));
    const groups = Array.from({ length: isBinned ? most : levels.length }, (): number[] => []);
    const groupOf = new Map(
      levels.map((level, rank) => [level, groups[Math.floor((rank * groups.length) / levels.length)]]),
    );
    sound.forEach(({ design }, at) => groupOf.get(design[axis])!.push(values[at]));
    const between = groups.reduce((sum, group) => sum + group.length * (meanOf(group) - mean) ** 2, 0);
    const share = between / count / variance;
    // The means of bins differ a little by chance alone.
    const corrected = isBinned ? 1 - ((1 - share) * (count - 1)) / (count - most) : share;
    return Math.min(1, Math.max(0, corrected));
  });
}
