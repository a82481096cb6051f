import type { Reply, Request } from "./messages.ts";
import { workerSettings } from "./worker-settings.ts";

/** The page's end of a worker. */
export interface Connection {
  send(request: Request): void;
  terminate(): void;
}

export type Connect = (receive: (reply: Reply) => void) => Connection;

export const connectWorker: Connect = (receive) => {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), {
    type: "module",
    name: workerSettings(),
  });
  worker.addEventListener("message", (event: MessageEvent<Reply>) => receive(event.data));
  worker.addEventListener("error", (event) =>
    receive({
      type: "crashed",
      message: event.message ?? "It did not load. Check the connection and reload the page.",
    }),
  );
  return { send: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
};
