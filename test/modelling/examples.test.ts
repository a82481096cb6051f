import { describe, expect, it } from "vitest";
import { settle } from "../../src/fl/pending.ts";
import { joinBytes } from "../../src/formats/io/bytes.ts";
import { written } from "../../src/formats/writers.ts";
import { parametersOf } from "../../src/graph/parameters.ts";
import { measure } from "../../src/geometry/hpc/measure.ts";
import { examples, runEngine } from "../routes.ts";

const NAMES = [
  "facade",
  "lampshade",
  "twisted-tower",
  "space-frame",
  "enclosure",
  "gear-and-bolt",
  "handrail",
  "gyroid",
  "gridshell",
];

/** How many edges of a binary STL are passed more often one way than the other. Corners match by their bytes. */
function openEdges(stl) {
  const bytes = Buffer.from(stl);
  const balance = new Map();
  for (let at = 96; at < bytes.length; at += 50) {
    const corners = [0, 12, 24].map((offset) =>
      [0, 4, 8].map((axis) => bytes.readFloatLE(at + offset + axis)).join(),
    );
    corners.forEach((from, k) => {
      const to = corners[(k + 1) % 3];
      const key = from < to ? `${from} ${to}` : `${to} ${from}`;
      if (from !== to) balance.set(key, (balance.get(key) ?? 0) + (from < to ? 1 : -1));
    });
  }
  expect(balance.size).toBeGreaterThan(100);
  return [...balance.values()].filter((sum) => sum !== 0).length;
}

describe.each(NAMES)("the example %s", (name) => {
  const { graph } = examples.find(({ file }) => file === `${name}.graph.json`);

  it("has at most 25 nodes besides sliders, notes and outputs", () => {
    const counted = Object.values(graph.nodes).filter(
      ({ type }) => !["slider", "note", "output"].includes(type),
    );
    expect(counted.length).toBeLessThanOrEqual(25);
  });

  const ends = parametersOf(graph).flatMap(([id, slider]) =>
    [slider.min, slider.max].map((value) => ({ id, label: slider.label, value })),
  );

  it.each(ends)("is a solid with a watertight STL where $label is $value", async ({ id, value }) => {
    const shape = await runEngine({
      ...graph,
      nodes: { ...graph.nodes, [id]: { ...graph.nodes[id], value } },
    });
    expect([shape.dim, measure(shape) > 0]).toEqual([3, true]);
    const warnings = [];
    const stl = await settle(() =>
      joinBytes([...written(shape, "stl", { name, warn: (text) => warnings.push(text) })]),
    );
    expect([openEdges(stl), warnings]).toEqual([0, []]);
  });
});
