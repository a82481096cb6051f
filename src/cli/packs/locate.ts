// From the argument of --nodes to a module and its name.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { PlasmError } from "../../fl/error.ts";
import type { PackSource } from "../../program/catalogue.ts";
import { FROM_CURRENT_FOLDER } from "./resolve-hook.ts";

/** A file, else an installed package, else a folder that holds a package. */
export function locatePack(given: string): PackSource {
  const found = statSync(given, { throwIfNoEntry: false });
  if (found?.isFile()) return fileSource(resolve(given));
  const isPath = isAbsolute(given) || /^\.\.?([\\/]|$)/.test(given);
  const url = isPath ? undefined : installed(given);
  if (url) return { name: given, url, specifier: given };
  if (found) return fileSource(entryOf(resolve(given), given), resolve(given));
  throw new PlasmError(
    `cannot find the pack ${given}: there is no such file${isPath ? "" : ", and no such package is installed here"}`,
  );
}

/** How a module in `folder` imports a pack. */
export function specifierFrom(folder: string, { specifier, url }: PackSource): string {
  return specifier.startsWith(".") ? relativeSpecifier(folder, fileURLToPath(url)) : specifier;
}

function relativeSpecifier(folder: string, file: string): string {
  const path = relative(folder, file).replaceAll(sep, "/").replace(/[%#?]/g, encodeURIComponent);
  return path.startsWith("../") ? path : `./${path}`;
}

function installed(name: string): string | undefined {
  try {
    const url = import.meta.resolve(FROM_CURRENT_FOLDER + name);
    return url.startsWith("file:") && statSync(new URL(url)).isFile() ? url : undefined;
  } catch {
    return undefined;
  }
}

interface Manifest {
  readonly name?: string;
  readonly exports?: unknown;
}

function manifestIn(folder: string): Manifest {
  try {
    return Object(JSON.parse(readFileSync(join(folder, "package.json"), "utf8"))) as Manifest;
  } catch {
    return {};
  }
}

/** The main module of a folder: the one that its package.json names, or index.js. */
function entryOf(folder: string, given: string): string {
  let { exports: entry } = manifestIn(folder);
  while (typeof entry === "object" && entry !== null) {
    const conditions = entry as Record<string, unknown>;
    entry = conditions["."] ?? conditions.import ?? conditions.default;
  }
  try {
    return createRequire(import.meta.url).resolve(
      typeof entry === "string" ? join(folder, entry) : folder + sep,
    );
  } catch {
    throw new PlasmError(
      `cannot find the pack ${given}: that folder has no index.js, nor a package.json that names a module`,
    );
  }
}

/** A pack is named after its file; a folder or an index file, after its package or its folder. */
function fileSource(file: string, folder?: string): PackSource {
  const stem = basename(file).replace(/\.[cm]?[jt]s$/, "");
  const home = folder ?? (stem === "index" ? dirname(file) : undefined);
  const name = home ? (manifestIn(home).name ?? basename(home)) : stem;
  return { name, url: pathToFileURL(file).href, specifier: relativeSpecifier(".", file) };
}
