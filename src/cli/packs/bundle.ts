// A pack with all that it imports, as one module.
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { build, type BuildFailure, type BuildOptions, type Plugin } from "esbuild";
import { messageOf, PlasmError } from "../../fl/error.ts";
import type { PackSource } from "../../program/catalogue.ts";

async function bundled({ url }: PackSource, options: BuildOptions): Promise<string> {
  try {
    const { outputFiles } = await build({
      ...options,
      entryPoints: [fileURLToPath(url)],
      format: "esm",
      write: false,
      logLevel: "silent",
    });
    return outputFiles[0].text;
  } catch (error) {
    const { location, text } = (error as Partial<BuildFailure>).errors?.[0] ?? { text: messageOf(error) };
    throw new PlasmError(location ? `${location.file}, line ${location.line}: ${text}` : text);
  }
}

const OWN_FILES: BuildOptions = { bundle: true, platform: "node", packages: "external", minify: true };

export async function checkSyntax(pack: PackSource): Promise<void> {
  await bundled(pack, OWN_FILES);
}

export function digestOfText(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** Changes with the code in the pack's own files, but not with their layout, comments or place on the disk. */
export async function digestOf(pack: PackSource): Promise<string> {
  return digestOfText(await bundled(pack, OWN_FILES));
}

/** Workers have no import maps, so the bundle names the page's copy of the library by its address. */
const pageLibrary: Plugin = {
  name: "page-library",
  setup: (plugins) =>
    plugins.onResolve({ filter: /^plasmflow$/ }, () => ({ path: "../plasmflow.js", external: true })),
};

/** A module for the folder packs/ of the built page. */
export async function bundleForPage(pack: PackSource): Promise<string> {
  try {
    return await bundled(pack, {
      bundle: true,
      platform: "browser",
      target: "es2023",
      plugins: [pageLibrary],
    });
  } catch (error) {
    throw new PlasmError(`the pack ${pack.specifier} cannot run in a browser: ${messageOf(error)}`);
  }
}
