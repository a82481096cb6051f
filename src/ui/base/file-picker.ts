// What the user picked, dropped or pasted, as blobs by their paths.
import type { Parts } from "../../engine/files/store.ts";
import { numbered } from "../../graph/files.ts";
import { partsAt, wholeOf } from "../../storage/bundle.ts";

export type Choice = "file" | "files" | "folder";

/** A file, or a folder that is one thing. */
export interface Item {
  readonly name: string;
  readonly parts: Parts;
}

/** Empty if the user cancels. */
export function choose(what: Choice): Promise<Parts> {
  const input = document.createElement("input");
  Object.assign(input, { type: "file", multiple: what === "files", webkitdirectory: what === "folder" });
  input.click();
  return new Promise((resolve) => {
    const end = (): void =>
      resolve(visible(Array.from(input.files ?? [], (file) => [file.webkitRelativePath || file.name, file])));
    input.addEventListener("change", end);
    input.addEventListener("cancel", end);
  });
}

/** Call it during the event, after which the transfer is empty. */
export async function transferred(transfer: DataTransfer): Promise<Parts> {
  const found: [string, Blob][] = [];
  const entries: FileSystemEntry[] = [];
  for (const item of transfer.items) {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) entries.push(entry);
    else if (file) found.push([file.name, file]);
  }
  for (const entry of entries) {
    if (entry.isFile) {
      const file = new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      found.push([entry.fullPath.slice(1), await file]);
      continue;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch; (batch = await nextBatch()).length > 0;) for (const each of batch) entries.push(each);
  }
  return visible(found);
}

/** Leaves out what file managers add to folders and zips. */
export function visible(parts: Iterable<readonly [string, Blob]>): Parts {
  const shown = new Map<string, Blob>();
  for (const [path, blob] of parts) {
    if (/\/\.|(^|\/)(__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(path)) continue;
    // Search results can bring two files of one name in one drop.
    let free = path;
    for (let number = 2; shown.has(free); number++) free = numbered(path, number);
    shown.set(free, blob);
  }
  return shown;
}

/** Each Potree folder, and each other file. `name` is for a Potree folder whose files came without it. */
export function itemsOf(parts: Parts, name: string): Item[] {
  const folders = [...new Set([...parts.keys()].filter((path) => wholeOf(path) !== path).map(wholeOf))];
  const isLoose = (path: string): boolean =>
    !folders.some((folder) => folder === "" || path.startsWith(`${folder}/`));
  return [...folders, ...[...parts.keys()].filter(isLoose).sort()].map((path) => ({
    name: path || name,
    parts: partsAt(parts, path),
  }));
}

/** The one file or folder that was chosen. */
export function chosenItem(parts: Parts): Item | undefined {
  const [path] = parts.keys();
  const name = path?.split("/")[0];
  return path === undefined ? undefined : { name, parts: partsAt(parts, name) };
}
