import { availableParallelism } from "node:os";
import { checkCount } from "../../explore/space.ts";
import { PlasmError } from "../../fl/error.ts";
import type { Arguments } from "../arguments.ts";

/** More threads than this would exhaust the memory of any machine before they helped. */
const MOST_JOBS = 1024;

export function numberIn(text: string, option: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new PlasmError(`${option} takes a number, but got ${text || "nothing"}`);
}

export function numberOption(args: Arguments, option: string): number | undefined {
  return args.has(option) ? numberIn(args.one(option)!, option) : undefined;
}

export function countOption(args: Arguments, option: string, least = 1): number | undefined {
  const count = numberOption(args, option);
  if (count !== undefined) checkCount(count, option, least);
  return count;
}

export function jobsOption(args: Arguments): number {
  const jobs = countOption(args, "--jobs") ?? availableParallelism();
  if (jobs > MOST_JOBS) throw new PlasmError(`--jobs can be at most ${MOST_JOBS}, but is ${jobs}`);
  return jobs;
}

export function seedOption(args: Arguments): number {
  return countOption(args, "--seed", 0) ?? 1;
}
