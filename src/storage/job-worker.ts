import { FileStore, StoreFull } from "../engine/files/store.ts";
import { messageOf } from "../fl/error.ts";
import { adoptLimits } from "../fl/limits.ts";
import { sizeOfParts, storeContent } from "./contents.ts";
import type { Job, JobReply, Results } from "./jobs.ts";
import { unzip, zip } from "./zip.ts";

adoptLimits(self.name);

const post = (reply: JobReply): void => self.postMessage(reply);

let shown = 0;

function report(fraction: number): void {
  if (fraction > shown + 0.002) post({ type: "progress", fraction: (shown = fraction) });
}

async function storeAll({ items }: Job & { type: "keep" }): Promise<string[]> {
  const store = new FileStore();
  const sizes = items.map(({ parts }) => sizeOfParts(parts) + 1);
  const total = sizes.reduce((a, b) => a + b, 0);
  const ids: string[] = [];
  let done = 0;
  for (const [at, { name, parts }] of items.entries()) {
    ids.push(
      await storeContent(store, name, parts, (fraction) => report((done + fraction * sizes[at]) / total)),
    );
    done += sizes[at];
  }
  return ids;
}

async function perform(job: Job): Promise<Results[Job["type"]]> {
  switch (job.type) {
    case "keep":
      return storeAll(job);
    case "zip":
      return zip(job.parts, report);
    case "unzip":
      return unzip(job.archive, (await navigator.storage?.estimate())?.quota ?? Infinity, report);
  }
}

self.addEventListener("message", ({ data }: MessageEvent<Job>) =>
  perform(data).then(
    (result) => post({ type: "done", result }),
    (error: unknown) =>
      post({ type: "failed", message: messageOf(error), isFull: error instanceof StoreFull }),
  ),
);
