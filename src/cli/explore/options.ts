import { accessSync, constants, mkdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, extname } from "node:path";
import { checkCount } from "../../explore/space.ts";
import { PlasmError } from "../../fl/error.ts";
import type { Arguments } from "../arguments.ts";
import { writeFault } from "../files.ts";

/** More threads than this would exhaust the memory of any machine before they helped. */
const MAX_JOBS = 1024;

export function numberIn(text: string, option: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new PlasmError(`${option} takes a number, but got ${text || "nothing"}`);
}

function numberOption(args: Arguments, option: string): number | undefined {
  return args.has(option) ? numberIn(args.one(option)!, option) : undefined;
}

export function secondsOption(args: Arguments, option: string, usual: number): number {
  const seconds = numberOption(args, option) ?? usual;
  if (seconds <= 0) throw new PlasmError(`${option} takes seconds above 0, but got ${seconds}`);
  return seconds;
}

export function countOption(args: Arguments, option: string, least = 1): number | undefined {
  const count = numberOption(args, option);
  if (count !== undefined) checkCount(count, option, least);
  return count;
}

export function jobsOption(args: Arguments): number {
  const jobs = countOption(args, "--jobs") ?? availableParallelism();
  if (jobs > MAX_JOBS) throw new PlasmError(`--jobs can be at most ${MAX_JOBS}, but is ${jobs}`);
  return jobs;
}

export function seedOption(args: Arguments): number {
  return countOption(args, "--seed", 0) ?? 1;
}

/** Makes the table's folder, so that a path which cannot be written is found before the designs are computed. */
export function prepareTable(path: string): void {
  if (extname(path).toLowerCase() !== ".csv")
    throw new PlasmError(`-o takes a .csv file here, but got ${path}`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(dirname(path), constants.W_OK);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
  } catch (error) {
    throw writeFault(path, error);
  }
}
