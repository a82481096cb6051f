import { PlasmError } from "../../fl/error.ts";
import { lastPart, tidyPath } from "../../graph/files.ts";
import { reachable } from "../../program/topological-order.ts";
import { librariesLoadedBy, type LibraryLoader } from "../../program/parse.ts";

export class MissingLibrary extends PlasmError {}

/**
 * The .psm files that have been dropped on the page, which LOADLIB reads. They last until the page is closed:
 * their definitions are copied into the graph that loads them.
 */
export class PsmLibraries {
  /** A dropped design that failed for want of a library, to be opened again when one comes. */
  retry?: () => Promise<void>;
  private readonly texts = new Map<string, string>();
  /** The names of the files that a LOADLIB has asked for. */
  private readonly wanted = new Set<string>();

  add(path: string, text: string): void {
    this.texts.set(tidyPath(path), text);
  }

  isWanted(path: string): boolean {
    return this.wanted.has(lastPart(path));
  }

  /** Those of some dropped files that none of the others loads, or that load each other. */
  rootsAmong(paths: readonly string[]): string[] {
    const loadedBy = (from: string): string[] =>
      librariesLoadedBy(this.texts.get(from) ?? "").flatMap((path) => this.find(path, from) ?? []);
    const reach = new Map(paths.map((path) => [path, reachable([path], loadedBy)]));
    return paths.filter((path) =>
      paths.every((other) => !reach.get(other)!.has(path) || reach.get(path)!.has(other)),
    );
  }

  /** For the text of the dropped file `home`, or else for text that was typed. `warn` hears of a file found by name alone. */
  loader(home = "", warn?: (message: string) => void): LibraryLoader {
    return (path, from = home) => {
      this.wanted.add(lastPart(tidyPath(path)));
      const file = this.find(path, from);
      if (file === undefined) throw new MissingLibrary(`LOADLIB needs ${path}. Drop that file on the page`);
      if (file !== joined(from, path)) warn?.(`LOADLIB read the dropped ${file} for ${path}.`);
      return { file, text: this.texts.get(file)! };
    };
  }

  /** Files that are dropped one by one lose their folders, so a name will do if just one file has it. */
  private find(path: string, from: string): string | undefined {
    const exact = joined(from, path);
    if (this.texts.has(exact)) return exact;
    const named = [...this.texts.keys()].filter(
      (each) => each !== from && lastPart(each) === lastPart(exact),
    );
    return named.length === 1 ? named[0] : undefined;
  }
}

/** Where `path` leads from the folder of the file `from`. */
function joined(from: string, path: string): string {
  const parts = from.split("/").slice(0, -1);
  for (const part of tidyPath(path).split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else parts.push(part);
  }
  return parts.join("/");
}
