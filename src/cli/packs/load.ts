import { basename, dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { messageOf, PlasmError } from "../../fl/error.ts";
import type { Catalogue, PackSource } from "../../program/catalogue.ts";
import { loadPacks } from "../../program/packs/load-packs.ts";
import { locatePack } from "./locate.ts";
import { shareLibrary } from "./resolve-hook.ts";

const currentFolder = (): string => pathToFileURL("./").href;

/** The catalogue with the packs that --nodes names. Throws a PlasmError that names the first one that is wrong. */
export async function withNamedPacks(builtIn: Catalogue, given: readonly string[]): Promise<Catalogue> {
  await shareLibrary(currentFolder());
  const sources: PackSource[] = [];
  for (const source of given.map(locatePack)) {
    if (sources.some(({ url }) => url === source.url)) continue;
    const isTaken = sources.some(({ name }) => name === source.name);
    const folder = basename(dirname(fileURLToPath(source.url)));
    sources.push(isTaken ? { ...source, name: `${folder}/${source.name}` } : source);
  }
  return loaded(builtIn, sources);
}

/** For a thread: the catalogue with the packs that its parent has. */
export async function withPackSources(
  builtIn: Catalogue,
  sources: readonly PackSource[],
): Promise<Catalogue> {
  await shareLibrary(currentFolder());
  return loaded(builtIn, sources);
}

async function loaded(builtIn: Catalogue, sources: readonly PackSource[]): Promise<Catalogue> {
  const catalogue = await loadPacks(builtIn, sources);
  const broken = sources.find(({ name }) => catalogue.packFaults.has(name));
  if (!broken) return catalogue;
  // Node does not say where a syntax error is, but the bundler does.
  const { checkSyntax } = await import("./bundle.ts");
  const cause = await checkSyntax(broken).then(() => catalogue.packFaults.get(broken.name), messageOf);
  throw new PlasmError(`the pack ${broken.specifier} cannot be used: ${cause}`);
}
