import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe } from "vitest";

export const sharedPath = (path) => resolve("../shared", path);
export const readShared = (path) => readFileSync(sharedPath(path), "utf8");

/** `describe`, for tests that read ../shared. Without that folder they are skipped, and say why. */
export function describeShared(title, tests) {
  if (existsSync(sharedPath("."))) describe(title, tests);
  else describe.skip(`${title} (skipped: ../shared is absent)`, (it) => it("needs ../shared"));
}
