// What the page tells a worker as it starts it. This travels as the worker's name, which is there before any message.
import { adoptLimits, changedLimits } from "../fl/limits.ts";
import type { Catalogue, PackSource } from "../program/catalogue.ts";

let hostedPacks: readonly PackSource[] = [];

/** Sets the packs that each worker loads from now on. */
export function setWorkerPacks(packs: readonly PackSource[]): void {
  hostedPacks = packs;
}

/** The loader is fetched only where the host lists a pack. */
export async function withPacks(builtIn: Catalogue, packs: readonly PackSource[]): Promise<Catalogue> {
  return packs.length > 0
    ? (await import("../program/packs/load-packs.ts")).loadPacks(builtIn, packs)
    : builtIn;
}

export function workerSettings(): string {
  return JSON.stringify([changedLimits(), hostedPacks]);
}

/** In a worker: adopts the page's limits and packs, and gives each message to the receiver that `start` makes. */
export function serveWorker<Message>(
  builtIn: Catalogue,
  start: (catalogue: Catalogue) => (message: Message) => void,
): void {
  const [limits, packs] = JSON.parse(self.name) as [string, PackSource[]];
  adoptLimits(limits);
  // A message that comes while there is no listener is lost, so those that come before the packs do are queued.
  const early: Message[] = [];
  let receive = (message: Message): void => void early.push(message);
  self.addEventListener("message", ({ data }: MessageEvent<Message>) => receive(data));
  // If the loader cannot be fetched, the nodes of packs say that theirs is not loaded.
  void withPacks(builtIn, packs)
    .catch(() => builtIn)
    .then((catalogue) => {
      receive = start(catalogue);
      for (const message of early.splice(0)) receive(message);
    });
}
