import "fake-indexeddb/auto";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { emptyGraph } from "../../src/graph/document.ts";
import { openDatabase } from "../../src/storage/database.ts";
import { listGraphs, newGraphRevision, restoreGraph, saveGraph } from "../../src/storage/graphs.ts";
import { Autosave } from "../../src/ui/state/autosave.ts";

let database;
let count = 0;
beforeEach(async () => (database = await openDatabase(`test ${++count}`)));
afterEach(() => vi.restoreAllMocks());

const opened = async ({ id }) => restoreGraph(await database.get("graphs", id), catalogue);

function abortNextWrite() {
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, "put").mockImplementationOnce(function (value) {
    const request = put.call(this, value);
    this.transaction.abort();
    return request;
  });
}

it("keeps every option of every node", async () => {
  const nodes = {
    n1: { type: "slider", label: "a 'b' %c%", comment: "two\nlines", value: 70, min: 45, max: 195, step: 25 },
    n2: { type: "color", value: "#336699", parameter: true },
    n3: { type: "list", inputs: { items: { items: [{ from: "n1" }, { value: [1, 2], spread: true }] } } },
    n4: {
      type: "formula",
      code: "a * b",
      cross: true,
      inputs: { a: { from: "n3", each: true }, b: { code: "<PI>", each: true } },
    },
    n5: { type: "output", main: true, inputs: { value: { from: "n4" } } },
    n6: { type: "note", text: "\\" },
  };
  const layout = Object.fromEntries(Object.keys(nodes).map((id, index) => [id, [index, -index - 1]]));
  const graph = { ...emptyGraph("All"), comment: "Everything", nodes, layout };
  expect(await opened(await saveGraph(database, newGraphRevision(), graph))).toEqual({ graph, warnings: [] });
});

it("opens the last good version after a save that was cut off", async () => {
  const ticket = await saveGraph(database, newGraphRevision(), emptyGraph("good"));
  abortNextWrite();
  await expect(saveGraph(database, ticket, emptyGraph("lost"))).rejects.toThrow();
  expect((await opened(ticket)).graph.name).toBe("good");
});

it("opens the version before a damaged one, and says so", async () => {
  const first = await saveGraph(database, newGraphRevision(), emptyGraph("good"));
  const second = await saveGraph(database, first, emptyGraph("damaged"));
  const stored = await database.get("graphs", second.id);
  await database.put("graphs", { ...stored, text: stored.text.slice(0, 20) });
  expect(await opened(second)).toMatchObject({
    graph: { name: "good" },
    warnings: [expect.stringMatching(/damaged/)],
  });
});

it("keeps the work of both of two tabs on one graph", async () => {
  const ticket = await saveGraph(database, newGraphRevision(), emptyGraph("start"));
  const here = await saveGraph(database, ticket, emptyGraph("here"));
  const there = await saveGraph(database, ticket, emptyGraph("there"));
  expect(here.id).toBe(ticket.id);
  expect((await opened(there)).graph.name).toBe("there");
  expect((await listGraphs(database)).map(({ name }) => name).sort()).toEqual(["here", "there"]);
});

it("autosaves the last of many changes in few writes", async () => {
  const autosave = new Autosave(Promise.resolve(database), newGraphRevision(), () => {});
  for (let step = 1; step <= 100; step++) autosave.save(emptyGraph(String(step)));
  expect(autosave.state$.value.status).toBe("saving");
  await autosave.settled();
  expect(autosave.state$.value.status).toBe("saved");
  expect(await listGraphs(database)).toMatchObject([{ name: "100", revision: 2 }]);
});

it("reports a failed autosave, and recovers with the next change", async () => {
  const autosave = new Autosave(Promise.resolve(database), newGraphRevision(), () => {});
  abortNextWrite();
  autosave.save(emptyGraph("first"));
  await autosave.settled();
  expect(autosave.state$.value.status).toBe("failed");
  autosave.save(emptyGraph("second"));
  await autosave.settled();
  expect(autosave.state$.value.status).toBe("saved");
  expect((await opened(autosave.base)).graph.name).toBe("second");
});
