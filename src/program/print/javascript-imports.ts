import type { Catalogue } from "../catalogue.ts";
import { type Doc, list, stack } from "./layout.ts";

/** The imports of an exported module: from `plasmflow`, and from each pack that it uses. */
export function importSections(used: ReadonlySet<string>, catalogue: Catalogue): Doc[] {
  const all = [...used].toSorted();
  const packOf = (name: string): unknown =>
    catalogue.find(name)?.name === name ? catalogue.packOf(name) : undefined;
  const [imports, lookups]: Doc[][] = [[], []];
  for (const [index, pack] of catalogue.packs.entries()) {
    const own = all.filter((name) => packOf(name) === pack);
    const named = own.filter((name) => pack.namedExports.has(name));
    if (named.length > 0) imports.push(importing(named, pack.specifier));
    // A pack need only have a default export. No name of the user's starts with $.
    const [array, unnamed] = [`$pack${index + 1}`, own.filter((name) => !named.includes(name))];
    if (unnamed.length > 0) imports.push(`import ${array} from ${JSON.stringify(pack.specifier)};`);
    lookups.push(...unnamed.map((name) => `const ${name} = packNode(${array}, "${name}");`));
  }
  const builtIn = all.filter((name) => !packOf(name)).map((name) => (name === "Value" ? "type Value" : name));
  if (lookups.length > 0) builtIn.push("packNode");
  if (builtIn.length > 0) imports.unshift(importing(builtIn, "plasmflow"));
  return [imports, lookups]
    .filter((lines) => lines.length > 0)
    .map((lines) => stack(lines.map((doc) => ({ doc }))));
}

function importing(names: readonly string[], specifier: string): Doc {
  const braces = list("{", names, "}", { padded: true, trailingComma: true, fill: true });
  return ["import ", braces, ` from ${JSON.stringify(specifier)};`];
}
