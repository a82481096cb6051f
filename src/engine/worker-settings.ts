// What the page tells a worker as it starts it. This travels as the worker's name, which is there before any message.
import { adoptLimits, changedLimits } from "../fl/limits.ts";
import type { Catalogue, PackSource } from "../program/catalogue.ts";
import { loadPacks } from "../program/packs/load-packs.ts";

let hostedPacks: readonly PackSource[] = [];

/** Sets the packs that each worker loads from now on. */
export function setWorkerPacks(packs: readonly PackSource[]): void {
  hostedPacks = packs;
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
  void loadPacks(builtIn, packs).then((catalogue) => {
    receive = start(catalogue);
    for (const message of early.splice(0)) receive(message);
  });
}
