// The packs that the page's host lists. Nothing else, neither a graph nor a link, can make the page load code.
import * as v from "valibot";
import { setWorkerPacks, withPacks } from "../../engine/worker-settings.ts";
import { messageOf } from "../../fl/error.ts";
import { Catalogue, PACK_LIST, type PackSource } from "../../program/catalogue.ts";

const listSchema = v.array(
  v.object({ name: v.string(), url: v.string(), specifier: v.optional(v.string()) }),
);

/** The catalogue with the host's packs. It never rejects: `packFaults` says what could not be loaded. */
export async function withHostedPacks(builtIn: Catalogue): Promise<Catalogue> {
  try {
    const sources = await listedPacks();
    setWorkerPacks(sources);
    return await withPacks(builtIn, sources);
  } catch (error) {
    return new Catalogue(builtIn.definitions, [], new Map([[PACK_LIST, messageOf(error)]]));
  }
}

async function listedPacks(): Promise<PackSource[]> {
  const response = await fetch(PACK_LIST).catch(() => undefined);
  // Some hosts answer with the page itself where they lack a file.
  if (!response?.ok || response.headers.get("content-type")?.includes("html")) return [];
  const list = v.safeParse(listSchema, await response.json());
  if (!list.success)
    throw new Error('expected a list such as [{ "name": "extras", "url": "packs/extras.js" }]');
  return list.output.map(({ name, url, specifier = name }) => {
    const address = new URL(url, location.href);
    if (address.origin !== location.origin)
      throw new Error(`the pack ${name} is not on this page's own host`);
    return { name, url: address.href, specifier };
  });
}
