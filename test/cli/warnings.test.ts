import { expect, it } from "vitest";
import { project } from "./project.ts";

const { plasmflow } = project();

it("warns once where measured parts overlap, keeps the value, and says nothing where they touch", async () => {
  const run = (shift) => plasmflow("eval", `AA:VOLUME:(N:2:(STRUCT:<CUBE:2, T:1:${shift}, CUBE:2>))`);
  const [overlapping, touching] = await Promise.all([run(1), run(2)]);
  expect(overlapping.out).toBe("<16, 16>\n");
  expect(overlapping.err).toMatch(/^warning: parts overlap near <1.5, 1, 1>[^\n]*UNION[^\n]*\n$/);
  expect(touching).toMatchObject({ out: "<16, 16>\n", err: "" });
});
