import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Plugin } from "vite";

/**
 * Builds plasmflow.js, which a pack imports in the page. It shares its chunks with the page and the workers, and loads
 * only with a pack. It takes the nodes from the catalogue: to export each from the shared chunk would add several
 * kilobytes to every first load.
 */
export const libraryForPacks: Plugin = {
  name: "library-for-packs",
  apply: "build",
  buildStart() {
    const id = resolve("src/index.ts");
    this.emitFile({ type: "chunk", id, fileName: "plasmflow.js", preserveSignature: "strict" });
  },
  load(id) {
    if (!id.endsWith("/nodes/library.ts")) return undefined;
    const families = Array.from(readFileSync(id, "utf8").matchAll(/from "(.+)"/g), ([, path]) =>
      readFileSync(resolve(dirname(id), path), "utf8"),
    );
    const exported = families.join("\n").matchAll(/^export const ([A-Z][A-Z\d_]*) =|^export \{(.*)\}/gm);
    const names = [...exported].flatMap(([, name, aliases]) => name ?? aliases.match(/(?<= as )\w+/g) ?? []);
    return [
      'import { catalogue } from "./catalogue.ts";',
      ...names.map((name) => `export const ${name} = catalogue.find("${name}").value;`),
    ].join("\n");
  },
};
