// Writes to the origin private file system (OPFS) that leave the old text or the new one, whenever the browser dies.

/** Without `createWritable`, the new text is first written whole to a journal: the file's name and this suffix. */
export const JOURNAL_SUFFIX = ".next";

export interface WriteRequest {
  readonly folder: string;
  readonly name: string;
  readonly text: string;
}

export async function openFolder(name: string): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(name, { create: true });
}

let worker: Worker | undefined;

/** Safari before 26 can write only through a synchronous handle, and only in a worker. */
function writeInWorker(request: WriteRequest): Promise<void> {
  const writer = (worker ??= new Worker(new URL("./private-file-worker.ts", import.meta.url), {
    type: "module",
  }));
  const { port1, port2 } = new MessageChannel();
  const listening = new AbortController();
  return new Promise<void>((resolve, reject) => {
    const fail = (): void => {
      worker = undefined;
      reject(new Error("the worker that writes files did not load"));
    };
    writer.addEventListener("error", fail, { signal: listening.signal });
    port1.onmessage = ({ data }: MessageEvent<string | null>) =>
      data === null ? resolve() : reject(new Error(data));
    writer.postMessage(request, [port2]);
  }).finally(() => {
    listening.abort();
    port1.close();
  });
}

/** Replaces a file's text, or with none removes the file. */
export async function writePrivateFile(
  folder: string,
  name: string,
  text: string | undefined,
): Promise<void> {
  const directory = await openFolder(folder);
  const remove = (each: string): Promise<void> => directory.removeEntry(each).catch(() => {});
  // Chromium writes to this swap file and then moves it into place. A write that was killed leaves it behind.
  await remove(`${name}.crswap`);
  if (text === undefined) await remove(name);
  else if (!FileSystemFileHandle.prototype.createWritable) await writeInWorker({ folder, name, text });
  else {
    const file = await (await directory.getFileHandle(name, { create: true })).createWritable();
    await file.write(text);
    await file.close();
  }
  await remove(name + JOURNAL_SUFFIX);
}
