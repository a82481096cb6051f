// Adds packs to a catalogue. Only an entry point calls this, with packs that the user or the host named.
import { messageOf, PlasmError } from "../../fl/error.ts";
import { BUILT_IN, Catalogue, type Pack, type PackSource } from "../catalogue.ts";
import { isPackNode, type PackNode } from "./define-pack-node.ts";

type Module = Readonly<Record<string, unknown>>;

/** Imports the packs in order. One that cannot be used is left out, with the reason in `packFaults`. */
export async function loadPacks(builtIn: Catalogue, sources: readonly PackSource[]): Promise<Catalogue> {
  const modules = await Promise.allSettled(
    sources.map(({ url }) => import(/* @vite-ignore */ url) as Promise<Module>),
  );
  const faults = new Map<string, string>();
  let catalogue = builtIn;
  for (const [index, source] of sources.entries()) {
    const loaded = modules[index];
    try {
      if (loaded.status === "rejected") throw loaded.reason;
      catalogue = withPack(catalogue, source, loaded.value);
    } catch (error) {
      faults.set(source.name, lineIn(source.url, error) + messageOf(error));
    }
  }
  return faults.size > 0 ? new Catalogue(catalogue.definitions, catalogue.packs, faults) : catalogue;
}

/** Where in a pack's file an error was thrown. A browser has only a bundle of the file, whose lines differ. */
function lineIn(url: string, error: unknown): string {
  const stack = url.startsWith("file:") && error instanceof Error ? error.stack : undefined;
  const line = /^\d+/.exec(stack?.split(`${url}:`).at(1) ?? "")?.[0];
  return line ? `line ${line}: ` : "";
}

/** What a worker needs to load the same packs. */
export function packSources({ packs }: Catalogue): PackSource[] {
  return packs.map(({ name, url, specifier }) => ({ name, url, specifier }));
}

/** Throws a PlasmError if the module is no pack, or if a name in it is taken. */
export function withPack(
  catalogue: Catalogue,
  { name, url, specifier }: PackSource,
  module: Module,
): Catalogue {
  if (name === BUILT_IN || catalogue.packs.some((pack) => pack.name === name))
    throw new PlasmError(`another pack is already named ${name}. Rename its file`);
  const nodes = nodesIn(module.default);
  const taken = new Map<string, string>();
  for (const { definition, uses } of nodes) {
    for (const each of [definition.name, ...(definition.aliases ?? [])]) {
      const other = catalogue.packOf(each);
      const owner = other
        ? `a node of the pack ${other.name}`
        : catalogue.find(each)
          ? "a built-in node"
          : taken.get(each);
      if (owner) throw new PlasmError(`the name ${each} is taken by ${owner}`);
      taken.set(each, "another node of this pack");
    }
    const isListed = ({ definition: used }: PackNode): boolean =>
      catalogue.packOf(used.name) !== undefined || nodes.some((node) => node.definition === used);
    const unlisted = uses.find((each) => !isListed(each))?.definition.name;
    if (unlisted)
      throw new PlasmError(
        `${definition.name} uses ${unlisted}. Add that to the default export, or load its pack before this one`,
      );
  }
  const pack: Pack = {
    name,
    url,
    specifier,
    definitions: nodes.map(({ definition }) => ({ ...definition, group: definition.group || name })),
    namedExports: new Set(
      nodes.filter((node) => module[node.definition.name] === node).map((node) => node.definition.name),
    ),
  };
  return new Catalogue([...catalogue.definitions, ...pack.definitions], [...catalogue.packs, pack]);
}

function nodesIn(exported: unknown): PackNode[] {
  if (!Array.isArray(exported)) {
    const found = exported === undefined ? "it has no default export" : "its default export is not an array";
    throw new PlasmError(`${found}. A pack lists its nodes, as in: export default [HYPOT]`);
  }
  const stray = exported.findIndex((each) => !isPackNode(each));
  if (stray >= 0)
    throw new PlasmError(`item ${stray + 1} of its default export is not a node that defineNode made`);
  return exported as PackNode[];
}
