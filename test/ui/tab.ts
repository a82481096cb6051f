// The page's own state and actions without its views: a session over a worker in this thread and a fake IndexedDB.
import "fake-indexeddb/auto";
import { filter, firstValueFrom } from "rxjs";
import { vi } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { EngineHost } from "../../src/engine/host.ts";
import { createSession } from "../../src/ui/state/session.ts";

const later = (deliver) => (message) => setImmediate(deliver, structuredClone(message));
const workers = [];

class LocalWorker extends EventTarget {
  host = new EngineHost(
    catalogue,
    later((data) => this.dispatchEvent(new MessageEvent("message", { data }))),
  );
  postMessage = later((request) => this.host.receive(request));

  constructor() {
    super();
    workers.push(this);
  }

  terminate() {}
}

vi.stubGlobal("Worker", LocalWorker);
vi.stubGlobal("addEventListener", () => {});
vi.stubGlobal("history", { replaceState() {} });

/** Opens the stored graph `id` as a tab would, or else a new graph. */
export async function openTab(id?) {
  vi.stubGlobal("location", new URL(`http://localhost/?graph=${id}`));
  const session = createSession(catalogue);
  await (id ? session.workspace.start() : session.workspace.create());
  const tab = {
    ...session,
    /** The graph as it was opened. */
    first: session.editor.graph,
    /** The worker's engine, where the values stay. */
    engine: workers.pop().host.engine,
    ready: () =>
      firstValueFrom(session.evaluation.engine.run$.pipe(filter(({ status }) => status === "ready"))),
  };
  await tab.ready();
  return tab;
}
