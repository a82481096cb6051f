// A sweep's rows depend on the code of its packs. A journal is resumed, and a worker helps, only if that is the same.
import { PlasmError } from "../../fl/error.ts";
import type { Catalogue, Pack } from "../../program/catalogue.ts";
import type { Expression, Program } from "../../program/expression.ts";
import { reachable } from "../../program/topological-order.ts";
import { asExpression, libraryNamesIn } from "../../program/traverse.ts";

export interface PackVersion {
  readonly name: string;
  readonly digest: string;
}

export function versionsOf(packs: readonly Pack[]): Promise<PackVersion[]> {
  return Promise.all(
    packs.map(async (pack) => ({
      name: pack.name,
      digest: await (await import("./bundle.ts")).digestOf(pack),
    })),
  );
}

/** The packs that a program calls, and those that their nodes call in turn. */
export function packsCalled(program: Program, catalogue: Catalogue): Promise<PackVersion[]> {
  const packsIn = (expression: Expression): Pack[] =>
    [...libraryNamesIn(expression)].flatMap((name) => catalogue.packOf(name) ?? []);
  const called = reachable(packsIn(asExpression(program)), ({ definitions }) =>
    definitions
      .flatMap(({ plasm }) => plasm?.read().definitions ?? [])
      .flatMap(({ value }) => packsIn(value)),
  );
  return versionsOf(catalogue.packs.filter((pack) => called.has(pack)));
}

/** No code travels through a queue, so a worker must have been started with each pack. */
export function checkVersions(wanted: readonly PackVersion[], own: readonly PackVersion[]): void {
  for (const { name, digest } of wanted) {
    const found = own.find((pack) => pack.name === name);
    if (!found) throw new PlasmError(`it lacks the pack “${name}”. Start it with --nodes`);
    if (found.digest !== digest)
      throw new PlasmError(`its pack “${name}” differs from the sweep's. Restart it with the same one`);
  }
}
