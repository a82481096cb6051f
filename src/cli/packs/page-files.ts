import { PACK_LIST, type PackSource } from "../../program/catalogue.ts";
import { bundleForPage, digestOfText } from "./bundle.ts";

/**
 * What a host adds to the built page to offer packs, by path: their list, and a module for each.
 * `recover` may give a module in place of one that cannot be bundled.
 */
export async function packFiles(
  packs: readonly PackSource[],
  recover?: (error: unknown) => string,
): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const list: PackSource[] = [];
  for (const pack of packs) {
    const code = await bundleForPage(pack).catch(recover);
    // With the digest in the address, a page and its workers always run the same code.
    const url = `packs/${pack.name.replace(/[^\w-]+/g, "-")}-${digestOfText(code).slice(0, 12)}.js`;
    files.set(url, code);
    list.push({ name: pack.name, url, specifier: pack.specifier });
  }
  return files.set(PACK_LIST, `${JSON.stringify(list, undefined, 2)}\n`);
}
