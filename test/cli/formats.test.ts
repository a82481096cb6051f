import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { project } from "./project.ts";

const { folder, plasmflow, write } = project();
const read = (name) => readFileSync(join(folder, name), "utf8");

it("writes IFC4 at a scale, which the built program reads again", async () => {
  await plasmflow("eval", "CUBE:1", "-o", "cube.IFC", "--format", "ifc4", "--scale", "2");
  expect(read("cube.IFC")).toContain("FILE_SCHEMA(('IFC4'))");
  expect(Number((await plasmflow("eval", "MEASURE:(OPEN:'cube.IFC')")).out)).toBeCloseTo(8);
});

it("saves beside the program, and reports the parameters as set", async () => {
  write("designs/box.psm", "DEF side = 1; % slider 1..9 %\nSAVE:(CUBE:side):'box.obj'");
  await plasmflow("run", "designs/box.psm", "--set", "side=4", "-o", "report.html");
  expect(read("designs/box.obj")).toContain("v 4 4 4");
  expect(read("report.html")).toContain("<td>side</td><td>4</td>");
});

it("refuses a bad cut, and leaves no file", async () => {
  const { status, err } = await plasmflow("eval", "CUBE:1", "-o", "plan.svg", "--cut", "high");
  expect([status, existsSync(join(folder, "plan.svg"))]).toEqual([1, false]);
  expect(err).toContain("expected a cut such as z=1.2");
});
