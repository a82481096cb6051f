import "fake-indexeddb/auto";
import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { FileStore } from "../../src/engine/files/store.ts";
import { mergeBackup, mergeExplorations, packBackup, readBackup } from "../../src/storage/backup.ts";
import { openDatabase } from "../../src/storage/database.ts";
import { addExploration, readExploration, replaceExploration } from "../../src/storage/explorations.ts";
import { newGraphRevision, saveGraph } from "../../src/storage/graphs.ts";
import { studyOf } from "../explore/studies.ts";

const study = studyOf("DEF n = 1; % slider 0..9 step 1 % DEF share = 1 / n; % output %");
const options = { method: "grid", count: 1, levels: 2, seed: 1, seconds: 9 };
const job = { ...options, study, objectives: [{ output: 0, goal: "minimize" }], constraints: [] };
const rows = [
  { index: 0, design: [0], readings: [null], error: "cannot divide" },
  { index: 1, design: [1], readings: [1] },
];

async function backedUp(name) {
  const database = await openDatabase(name);
  const ticket = await saveGraph(database, newGraphRevision(), study.graph);
  await addExploration({ graph: ticket.id, run: "first", job }, rows);
  const parts = await packBackup(database, new FileStore("no files"));
  const restore = async (from = parts) => {
    const { ids } = await mergeBackup(database, await readBackup(from));
    return { id: ids.get(ticket.id), ...(await mergeExplorations(from, ids, catalogue)) };
  };
  return { database, ticket, parts, restore };
}

it("restores an exploration to the copy of a graph that has changed, and overwrites none", async () => {
  const { database, ticket, restore } = await backedUp("changed");
  await replaceExploration(ticket.id, { graph: ticket.id, run: "second", job });
  expect(await restore()).toEqual({ id: ticket.id, count: 0, warnings: [] });
  await saveGraph(database, ticket, { ...study.graph, name: "Later" });
  const { id, count } = await restore();
  expect(count).toBe(1);
  expect(await readExploration(id)).toMatchObject({ kept: { job }, rows });
  expect(await readExploration(ticket.id)).toMatchObject({ kept: { run: "second" }, rows: [] });
});

it("restores a backup that has no explorations, or a damaged one", async () => {
  const { ticket, parts, restore } = await backedUp("damaged");
  await replaceExploration(ticket.id);
  const path = `explorations/${ticket.id}.json`;
  const text = await parts.get(path).text();
  const older = new Map([...parts].filter(([each]) => each !== path));
  expect(await restore(older)).toMatchObject({ count: 0, warnings: [] });
  for (const damaged of [
    text.slice(0, 50),
    "{}",
    text.replace("[null]", "[]"),
    text.replace('"output":0', '"output":7'),
  ]) {
    const warnings = [expect.stringContaining(path)];
    expect(await restore(new Map(older).set(path, new Blob([damaged])))).toMatchObject({
      count: 0,
      warnings,
    });
  }
});
