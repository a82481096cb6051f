import { catalogue } from "../nodes/catalogue.ts";
import { defineNode, port, type } from "../src/node.ts";
import { withPack } from "../src/program/packs/load-packs.ts";

/** A node of two numbers, unless `fields` says otherwise. */
export const node = (name, fields) =>
  defineNode({
    name,
    title: name[0] + name.slice(1).toLowerCase(),
    summary: "For a test.",
    inputs: [[port.number("a", 3), port.number("b", 4)]],
    output: type.number,
    example: `${name}:<3,4>`,
    ...fields,
  });

export const HYPOT = node("HYPOT", { apply: (a, b) => Math.hypot(a, b) });

/** The catalogue with packs, given as their default exports by name. */
export function catalogueOf(packs, named = {}) {
  return Object.entries(packs).reduce(
    (known, [name, nodes]) =>
      withPack(known, { name, url: "", specifier: `./${name}.js` }, { ...named, default: nodes }),
    catalogue,
  );
}
