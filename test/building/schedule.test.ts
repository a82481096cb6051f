import { describe, expect, it } from "vitest";
import { ganttOf } from "../../src/building/gantt.ts";
import { activitiesOf } from "../../src/building/table.ts";
import { near, valueOf } from "../nodes/plasm.ts";

const SITE = `DEF works = PERT:<
  <'Dig', 3, <>, <>>, <'Order', 1, <>, <>>, <'Pour', <2,3,10>, <'dig','Order'>, <>>, <'Fence', 2, 'Order', <>>>;`;

const TOWER = `
  DEF grid = QUOTE:<5> * QUOTE:<5>;
  DEF tower = STACKSTOREYS:<3, 3, 1>:<MKSLAB:<0.2, 0, <>, ''>:grid, MKCOLUMNS:<1, 2.8, ''>:grid>;
  DEF works = MKSCHEDULE:<
    <'Site', 1, <>, <>>, <'Slab', 2, <'Site', 'Columns below'>, 'slab'>, <'Columns', 4, 'Slab', 'column'>, <'Clean', 1, 'Columns', <>>
  >:tower;`;

describe("a schedule", () => {
  it("has the times, the slack and the critical path of PERT", async () => {
    const [table, path, days] = await valueOf(`${SITE} <works, CRITICALPATH:works, TOTALDAYS:works>`);
    const times = activitiesOf(table)!.map(({ start, finish, slack, deviation }) => [
      start,
      finish,
      slack,
      deviation,
    ]);
    expect(times).toEqual(
      near([
        [0, 3, 0, 0],
        [0, 1, 2, 0],
        [3, 7, 0, 4 / 3],
        [1, 3, 4, 0],
      ]),
    );
    expect([path, days]).toEqual([["Dig", "Pour"], 7]);
  });

  it("repeats tasks storey by storey", async () => {
    const { rows, ticks } = ganttOf(activitiesOf(await valueOf(`${TOWER} works`))!);
    expect(rows.map(({ bars }) => bars.map(({ start }) => start))).toEqual([
      [0],
      [1, 7, 13],
      [3, 9, 15],
      [19],
    ]);
    expect(ticks).toEqual([0, 5, 10, 15, 20]);
  });

  it("shows what stands at a time", async () => {
    const volumes = await valueOf(
      `${TOWER} DEF at (percent) = MEASURE:(BUILTBY:percent:works:tower); AA:at:<0, 15, 25, 35, 100>`,
    );
    expect(volumes).toEqual(near([0, 5, 5 + 2 * 2.8, 5 + 4 * 2.8, 3 * (5 + 4 * 2.8)]));
  });

  it("names the tasks of a cycle, and only those", async () => {
    await expect(
      valueOf(
        "PERT:<<'Paint',1,'Roof',<>>, <'Roof',1,'Walls',<>>, <'Walls',1,<'Dig','Roof'>,<>>, <'Dig',1,<>,<>>>",
      ),
    ).rejects.toThrow(/line 1.*cycle: 'Roof' waits for 'Walls', which waits for 'Roof'$/);
  });

  it("refuses a task that is unknown, or estimates out of order", async () => {
    await expect(valueOf("PERT:<<'Roof',1,'Wals',<>>>")).rejects.toThrow(
      "'Roof' comes after 'Wals', but no task",
    );
    await expect(valueOf("MKTASK:<'Roof',<5,2,9>,<>,<>>")).rejects.toThrow("three estimates");
  });
});
