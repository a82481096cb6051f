// The entry of a worker thread.
import { parentPort, workerData } from "node:worker_threads";
import { catalogue } from "../../../nodes/catalogue.ts";
import { studyHost } from "../../explore/host.ts";
import { setLimit } from "../../fl/limits.ts";
import { diskHost } from "../../formats/io/disk-host.ts";
import { type FileHost, type OpenFile, setFileHost } from "../../formats/io/file-host.ts";
import type { ReceivedFile, ThreadData } from "./threads.ts";

/** A design that came through a queue sees what was sent with it, and nothing else of this machine. */
function receivedFilesHost(copies: readonly ReceivedFile[]): FileHost {
  const disk = diskHost();
  return {
    indexes: disk.indexes,
    open(path) {
      const own = new Map(
        copies.filter((copy) => copy.path === path).map((copy) => [copy.inner, copy.location]),
      );
      const file = (inner?: string): OpenFile | undefined =>
        own.has(inner) ? (disk.open(own.get(inner)!) as OpenFile | undefined) : undefined;
      return own.size === 0 || own.has(undefined) ? file() : { kind: "folder", file };
    },
  };
}

async function serve({ files, limits, packs }: ThreadData): Promise<void> {
  for (const [limit, value] of limits) setLimit(limit, Number(value));
  const known =
    packs.length > 0 ? await (await import("../packs/load.ts")).withPackSources(catalogue, packs) : catalogue;
  // SAVE writes nothing here, or the designs would all write over one file.
  setFileHost(typeof files === "string" ? { ...diskHost(files), save: undefined } : receivedFilesHost(files));
  parentPort!.on(
    "message",
    studyHost(known, (reply) => parentPort!.postMessage(reply)),
  );
}

// A rejection ends the thread, and the pool reports its message.
void serve(workerData as ThreadData);
