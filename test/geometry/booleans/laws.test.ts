import fc from "fast-check";
import { it } from "vitest";
import { LAWS } from "./laws.ts";

for (const { title, quick, property } of LAWS) {
  it(title, { timeout: 120_000 }, () => fc.assert(property, { seed: 4, numRuns: quick }));
}
