import { expect } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { parse } from "../../src/program/parse.ts";
import { run } from "../../src/program/run.ts";

export async function valueOf(code) {
  return run(parse(code, catalogue).program, catalogue);
}

/** Matches a value at every depth, with numbers to some decimal places. */
export function near(expected, digits = 10) {
  if (Array.isArray(expected)) return expected.map((item) => near(item, digits));
  return typeof expected === "number" ? expect.closeTo(expected, digits) : expected;
}
