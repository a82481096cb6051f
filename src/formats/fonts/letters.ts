// Filled text. The font and the code that reads it load when they are first needed.
import { PlasmError } from "../../fl/error.ts";
import { onDemand } from "../../fl/on-demand.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { readWhole } from "../io/bytes.ts";
import { openPath, withFileName } from "../io/file-host.ts";

/** Roboto comes as a file for each script. */
const SUBSETS = ["latin", "latin-ext", "greek", "cyrillic", "vietnamese", "math"] as const;

async function bytesOf(subset: (typeof SUBSETS)[number]): Promise<Uint8Array> {
  const builtIn = globalThis.process?.getBuiltinModule;
  if (builtIn) {
    const { resolve } = builtIn("module").createRequire(import.meta.url);
    return builtIn("fs").readFileSync(resolve(`@fontsource/roboto/files/roboto-${subset}-400-normal.woff`));
  }
  const response = await fetch((await import("./built-in-urls.ts"))[subset]);
  if (!response.ok) throw new PlasmError(`the built-in font could not be fetched: status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

const typesetter = onDemand(() => import("./typeset.ts"));
const builtInFont = onDemand(() => Promise.all(SUBSETS.map(bytesOf)));

/** With capitals of a height, in the font at a path, or the built-in one for ''. It may throw `Pending`. */
export function letters(text: string, height: number, path: string): Hpc {
  const { typeset } = typesetter();
  if (path.trim() === "") return typeset(text, height, builtInFont());
  const entry = openPath(path);
  if (entry.kind === "folder") throw new PlasmError(`${path}: expected a font, but it is a folder`);
  return withFileName(path, () => typeset(text, height, [readWhole(entry.bytes)]));
}
