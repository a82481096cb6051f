import type { Catalogue, NodeDefinition } from "../catalogue.ts";
import { nearest, suggestion } from "../suggest.ts";
import { search, type Searchable, type Tier } from "./search.ts";

type Entry = Searchable & { readonly definition: NodeDefinition };

const entryCache = new WeakMap<Catalogue, readonly Entry[]>();

/** The nodes that some words find, in the order of the palette's search. */
export function findNodes(catalogue: Catalogue, words: string, weakest?: Tier): NodeDefinition[] {
  const entries: readonly Entry[] =
    entryCache.get(catalogue) ??
    catalogue.definitions.map((definition) => ({
      ...definition,
      names: [definition.name, ...(definition.aliases ?? [])],
      definition,
    }));
  entryCache.set(catalogue, entries);
  return search(entries, words, weakest).map(({ definition }) => definition);
}

/** A short name such as `dx`, or that of an input such as `radius`, more likely lacks a definition than means a node. */
function looksLikeParameter(name: string, catalogue: Catalogue): boolean {
  const ports = catalogue.definitions.flatMap(({ inputs }) => inputs.flat());
  return name.length < 3 || ports.some((port) => port.name === name);
}

/**
 * ` Did you mean X?` for a name that is not defined. A slip for one of the user's `own` names comes first, then the
 * nodes that a search finds, as FILLETEDGES for `fillet`, and then the nearest spelling.
 */
export function unknownNameHint(name: string, own: readonly string[], catalogue: Catalogue): string {
  const isSearched = !looksLikeParameter(name, catalogue) && !nearest(name, own, 1);
  const slip = nearest(name, catalogue.names(), 1);
  // One letter from a name is a slip, as in `CYLINDE`, unless the word is itself what a node is called.
  const found = isSearched ? findNodes(catalogue, name, slip ? "name" : "name's start").slice(0, 2) : [];
  if (found.length === 0) return suggestion(name, [...own, ...catalogue.names()]);
  return ` Did you mean ${found.map((each) => `${each.name}, “${each.title}”`).join(", or ")}?`;
}
