// The eight corners of a unit cube in each format, coloured by position, so that a loader's example needs no file.
import { PlasmError } from "../../fl/error.ts";
import { memorySource } from "../io/bytes.ts";
import base64 from "./samples.json" with { type: "json" };
import type { OpenFile, OpenFolder } from "../io/file-host.ts";

const files = new Map(Object.entries(base64));

function fileAt(name: string): OpenFile | undefined {
  if (!files.has(name)) return undefined;
  const bytes = Uint8Array.from(atob(files.get(name)!), (character) => character.charCodeAt(0));
  return { kind: "file", version: `sample:${name}`, bytes: memorySource(bytes) };
}

/** What is at a path such as `sample:las`. */
export function sampleEntry(path: string): OpenFile | OpenFolder {
  const name = path.slice("sample:".length);
  const names = new Set(Array.from(files.keys(), (key) => key.split("/")[0]));
  if (!names.has(name))
    throw new PlasmError(`${path}: there is no such sample; there are ${[...names].join(", ")}`);
  return fileAt(name) ?? { kind: "folder", file: (inner) => fileAt(`${name}/${inner}`) };
}
