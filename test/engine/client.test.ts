import { filter, firstValueFrom } from "rxjs";
import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { EngineClient } from "../../src/engine/client.ts";
import { EngineHost } from "../../src/engine/host.ts";
import { graphOf, operation } from "../routes.ts";

/** A worker in this thread: messages are cloned, and arrive in a later task. */
function connect(receive) {
  const later = (deliver) => (message) => setTimeout(deliver, 1, structuredClone(message));
  const host = new EngineHost(catalogue, later(receive));
  return { send: later((request) => host.receive(request)), terminate() {} };
}

const cube = (side) =>
  graphOf({
    side: { type: "slider", value: side, min: 0, max: 100 },
    cube: operation("CUBE", { side: "side" }),
  });
const ready = (client) => firstValueFrom(client.run$.pipe(filter(({ status }) => status === "ready")));

it("keeps the preview moving during a drag, and ends on the last value", async () => {
  const client = new EngineClient(connect);
  const sides = [];
  client.scene$.subscribe(({ bounds }) => sides.push(bounds?.max[0]));
  client.setGraph(cube(1));
  client.setView({ nodes: ["cube"] });
  await ready(client);
  sides.length = 0;
  for (let side = 2; side <= 60; side++) {
    client.setGraph(cube(side));
    if (side % 5 === 0) await firstValueFrom(client.scene$);
  }
  await ready(client);
  expect(sides.at(-1)).toBe(60);
  expect(sides.length).toBeGreaterThan(10);
  expect(sides.length).toBeLessThan(30);
  expect(await firstValueFrom(client.report("side"))).toMatchObject({ status: "value", summary: "60" });
});

it("ends a worker that does not answer Stop, and starts afresh on the next change", async () => {
  let terminate;
  const terminated = new Promise((resolve) => (terminate = resolve));
  const workers = [() => ({ send() {}, terminate }), connect];
  const client = new EngineClient((receive) => workers.shift()(receive));
  client.setGraph(cube(1));
  client.stop();
  await terminated;
  expect(await firstValueFrom(client.run$)).toEqual({ status: "stopped" });
  client.setGraph(cube(2));
  expect(await ready(client)).toMatchObject({ errors: 0 });
  expect(await firstValueFrom(client.report("cube"))).toMatchObject({ kind: "shape" });
});

it("opens a graph paused, and computes nothing until it resumes", async () => {
  const client = new EngineClient(connect);
  client.open(cube(1), { paused: true });
  client.setView({ nodes: ["cube"] });
  expect((await firstValueFrom(client.scene$)).bounds).toBeUndefined();
  client.resume();
  await ready(client);
  expect(await firstValueFrom(client.report("side"))).toMatchObject({ summary: "1" });
});

it("never shows a result of the last graph on a node of the same id", async () => {
  const client = new EngineClient(connect);
  const summaries = [];
  client.report("side").subscribe((report) => summaries.push(report.summary ?? report.status));
  client.open(cube(1));
  await ready(client);
  // This run is still under way when the other graph opens.
  client.setGraph(cube(2));
  summaries.length = 0;
  client.open(cube(3));
  await ready(client);
  expect(summaries).toEqual(["idle", "computing", "3"]);

  // The worker has this very graph already, and must report on it all the same.
  summaries.length = 0;
  client.open(cube(3));
  await ready(client);
  expect(summaries).toEqual(["idle", "computing", "3"]);
});

it("does not keep a graph waiting for one that hangs", async () => {
  const workers = [() => ({ send() {}, terminate() {} }), connect];
  const client = new EngineClient((receive) => workers.shift()(receive));
  client.open(cube(1));
  client.open(cube(2));
  await ready(client);
  expect(await firstValueFrom(client.report("side"))).toMatchObject({ summary: "2" });
});
