// Writes a file where `createWritable` is missing. It replies with null, or with the message of an error.
import { messageOf } from "../fl/error.ts";
import { JOURNAL_SUFFIX, openFolder, type WriteRequest } from "./private-files.ts";

/** Only a worker has these, so the page's types lack them. */
interface WorkerFileHandle extends FileSystemFileHandle {
  createSyncAccessHandle(): Promise<{
    truncate(size: number): void;
    write(bytes: Uint8Array, options: { at: number }): number;
    flush(): void;
    close(): void;
  }>;
}

async function write({ folder, name, text }: WriteRequest): Promise<void> {
  const [directory, bytes] = [await openFolder(folder), new TextEncoder().encode(text)];
  for (const each of [name + JOURNAL_SUFFIX, name]) {
    const handle = (await directory.getFileHandle(each, { create: true })) as WorkerFileHandle;
    const file = await handle.createSyncAccessHandle();
    try {
      file.truncate(0);
      if (file.write(bytes, { at: 0 }) < bytes.length) throw new Error(`there is no room for ${each}`);
      file.flush();
    } finally {
      file.close();
    }
  }
}

self.addEventListener("message", ({ data, ports: [port] }: MessageEvent<WriteRequest>) =>
  write(data).then(
    () => port.postMessage(null),
    (error: unknown) => port.postMessage(messageOf(error)),
  ),
);
