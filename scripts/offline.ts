import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import type { Plugin } from "vite";

const WORKER = "service-worker.js";
/** A host may change this after the build, so it has no digest. */
const PACK_LIST = "packs.json";

const digestOf = (content: string | Buffer): string => createHash("sha256").update(content).digest("base64");

/** Writes the service worker beside the built page, with the list of all its files. */
export const offline: Plugin = {
  name: "offline",
  apply: "build",
  writeBundle({ dir = "" }) {
    const files = readdirSync(dir, { recursive: true, encoding: "utf8" })
      .filter((path) => path !== WORKER && path !== PACK_LIST && statSync(join(dir, path)).isFile())
      .sort()
      .map((path) => [path.replaceAll(sep, "/"), `sha256-${digestOf(readFileSync(join(dir, path)))}`]);
    const list = JSON.stringify(Object.fromEntries(files), undefined, 2);
    const source = readFileSync(`src/ui/offline/${WORKER}`, "utf8");
    writeFileSync(
      join(dir, WORKER),
      `const VERSION = "${digestOf(list + source)}";\nconst FILES = ${list};\n${source}`,
    );
  },
};
