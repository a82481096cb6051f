import "fake-indexeddb/auto";
import { openDB } from "idb";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { FileStore } from "../../src/engine/files/store.ts";
import { emptyGraph } from "../../src/graph/document.ts";
import { CONTENTS, mergeBackup, packBackup, readBackup } from "../../src/storage/backup.ts";
import { openDatabase } from "../../src/storage/database.ts";
import {
  listGraphs,
  markDeleted,
  newGraphRevision,
  purgeGraph,
  saveGraph,
} from "../../src/storage/graphs.ts";
import { addVersion, listVersions, readVersion, versionsToPrune } from "../../src/storage/versions.ts";

const [MINUTE, HOUR, DAY] = [6e4, 36e5, 864e5];
let database;
let count = 0;
beforeEach(async () => (database = await openDatabase(`keeping ${++count}`)));
afterEach(() => vi.restoreAllMocks());

const namesInVersions = async (from, id) =>
  Promise.all(
    (await listVersions(from, id)).map(async (each) => JSON.parse(await readVersion(from, id, each)).name),
  );

async function saveAt(times, ticket = newGraphRevision()) {
  for (const time of times) {
    vi.spyOn(Date, "now").mockReturnValue(DAY + time * 1000);
    ticket = await saveGraph(database, ticket, emptyGraph(`at ${time}`));
  }
  return ticket;
}

it("keeps a version each minute of work, and the last save before a pause", async () => {
  const { id } = await saveAt([0, 20, 40, 60, 80, 90, 600, 610]);
  expect(await namesInVersions(database, id)).toEqual(["at 600", "at 90", "at 60", "at 0"]);
});

it("thins a hundred days of versions to minutes, hours, days and weeks", () => {
  const now = 700 * DAY;
  const times = Array.from({ length: 100 * 24 * 60 }, (_, at) => now - 100 * DAY + at * MINUTE);
  const gone = new Set(versionsToPrune(times, now));
  const ages = times.filter((time) => !gone.has(time)).map((time) => now - time);
  const between = (low, high) => ages.filter((age) => age >= low && age < high).length;
  expect(between(0, HOUR)).toBe(59);
  expect(between(HOUR + 1, DAY)).toBe(23);
  expect(between(DAY + 1, 30 * DAY)).toBe(29);
  expect(between(30 * DAY + 1, Infinity)).toBe(10);
});

it("never thins a named version", async () => {
  const ticket = await saveAt([0]);
  await addVersion(database, ticket.id, "Tender", "{}");
  await saveAt([100, 200, 300, 1e7, 2e7], ticket);
  expect((await listVersions(database, ticket.id)).map(({ name }) => name)).toEqual(["", "", "Tender"]);
});

it("saves without history when only that fits", async () => {
  const ticket = await saveAt([0]);
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (...args) {
    if (this.name === "versions") {
      this.transaction.abort();
      throw new DOMException("Full", "QuotaExceededError");
    }
    return put.apply(this, args);
  });
  await saveAt([100], ticket);
  expect(await listGraphs(database)).toMatchObject([{ name: "at 100", revision: 2 }]);
});

it("deletes for good only a deleted graph, which a tab that still edits it brings back", async () => {
  const first = await saveAt([0, 100]);
  await markDeleted(database, first.id, 1);
  await saveAt([200], first);
  await purgeGraph(database, first.id);
  expect(await listGraphs(database)).toMatchObject([{ name: "at 200" }]);
  await markDeleted(database, first.id, 1);
  await purgeGraph(database, first.id);
  expect([await listGraphs(database), await listVersions(database, first.id)]).toEqual([[], []]);
});

it("opens a database from before there were versions", async () => {
  const old = await openDB("old", 1, {
    upgrade(made) {
      made.createObjectStore("graphs", { keyPath: "id" }).put({ id: "a", name: "Old" });
      made.createObjectStore("functions", { keyPath: "name" });
    },
  });
  old.close();
  const upgraded = await openDatabase("old");
  expect([await listGraphs(upgraded), await listVersions(upgraded, "a")]).toEqual([
    [{ id: "a", name: "Old" }],
    [],
  ]);
});

const pack = () => packBackup(database, new FileStore("no files"));

it("restores graphs, versions, deleted graphs and the library to an empty browser", async () => {
  const [kept, deleted] = [await saveAt([0, 100]), await saveAt([200])];
  await markDeleted(database, deleted.id, 5);
  await database.put("functions", { name: "leg", text: "one", function: "f1" });
  const other = await openDatabase("elsewhere");
  expect(await mergeBackup(other, await readBackup(await pack()))).toMatchObject({ graphs: 2, functions: 1 });
  expect(await listGraphs(other)).toMatchObject([{ name: "at 200", deleted: 5 }, { name: "at 100" }]);
  expect(await namesInVersions(other, kept.id)).toEqual(["at 0"]);
  expect(await other.getAll("functions")).toEqual(await database.getAll("functions"));
});

it("overwrites nothing that has changed since the backup, and adds nothing the second time", async () => {
  const ticket = await saveAt([0]);
  await database.put("functions", { name: "leg", text: "old", function: "f1" });
  const backup = await readBackup(await pack());
  await saveAt([100], ticket);
  await database.put("functions", { name: "leg", text: "new", function: "f1" });
  expect(await mergeBackup(database, backup)).toMatchObject({ graphs: 1, functions: 1 });
  expect(await mergeBackup(database, backup)).toMatchObject({ graphs: 0, functions: 0 });
  expect((await listGraphs(database)).map(({ text }) => JSON.parse(text).name)).toEqual([
    "at 100",
    "at 0 (restored)",
  ]);
  expect(await database.getAll("functions")).toMatchObject([
    { name: "leg", text: "new" },
    { name: "leg 2", text: "old" },
  ]);
});

it("refuses a backup that is incomplete, damaged or from a later release", async () => {
  const { id } = await saveAt([0]);
  const parts = await pack();
  const withContents = (contents) => new Map(parts).set(CONTENTS, new Blob([JSON.stringify(contents)]));
  await expect(readBackup(new Map([[CONTENTS, parts.get(CONTENTS)]]))).rejects.toThrow(`lacks graphs/${id}`);
  await expect(readBackup(withContents({ version: 1, graphs: [{ id: 7 }] }))).rejects.toThrow("graphs.0.id");
  await expect(readBackup(withContents({ version: 2 }))).rejects.toThrow("later release");
});
