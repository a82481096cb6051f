import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { FIBONACCI, launch, rowsSoFar, SLOW, until } from "./processes.ts";
import { CLI, project } from "./project.ts";

const { folder, write, plasmflow } = project();
const read = (name) => readFileSync(join(folder, name), "utf8");
const command = (line) => plasmflow(...line.split(" "));
async function table(line) {
  expect(await command(`${line} -o out.csv`)).toMatchObject({ status: 0 });
  return read("out.csv");
}

write("slow.psm", SLOW);
write("long.psm", `DEF n = 1; % slider 1..9 % ${FIBONACCI} fib:n`);
write(
  "box.psm",
  `DEF width = 2; % slider 1..3 step 1 %
   DEF depth = 2; % slider 0..10 %
   DEF wood = 'oak'; % parameter %
   DEF area = width * depth; % output %
   DEF fence = 2 * (width + depth); % output %
   CUBOID:<width, depth, 10>`,
);

describe("plasmflow sweep", { timeout: 240_000 }, () => {
  it("writes the varied parameters, the outputs and the error", async () => {
    expect(await table("sweep box.psm --vary width=1..2:1 --vary wood=ash,=elm")).toBe(
      "width,wood,area,fence,error\n1,ash,2,6,\n1,'=elm,2,6,\n2,ash,4,8,\n2,'=elm,4,8,\n",
    );
    expect(await table("sweep box.psm --vary WIDTH --set depth=5 --output result")).toBe(
      "width,result,error\n1,50,\n2,100,\n3,150,\n",
    );
  });

  it("counts down through zero, takes quoted texts, and makes the table's folder", async () => {
    const words = ["--vary", "depth=0.2..-0.1:-0.1", 'wood=red oak, "ash, ""white"""', "--output", "area"];
    await plasmflow("sweep", "box.psm", ...words, "-o", "new/folder/out.csv");
    const rows = [0.2, 0.1, 0, -0.1].flatMap((depth) =>
      ["red oak", '"ash, ""white"""'].map((wood) => `${depth},${wood},${2 * depth},\n`),
    );
    expect(read("new/folder/out.csv")).toBe(`depth,wood,area,error\n${rows.join("")}`);
  });

  it("gives the line and column of a text's error, as run does", async () => {
    const lines = [
      "DEF n = 1; % slider 0..4 step 1 %",
      "DEF root (x::ISNUM) = 1 + SQRT:x;",
      "DEF share = 2 + 1 / n + 3 * n;",
      "STRUCT:<CUBOID:<share, root:((n - 1.5) * (n - 0.5))>, CUBOID:<1, SEL:n:<1, 2, 'three'>>>",
    ];
    write("faults.psm", lines.join("\n"));
    const rows = (await table("sweep faults.psm --vary n=0,1,3,4")).trim().split("\n").slice(1);
    for (const [at, n] of [0, 1, 3, 4].entries()) {
      const { err } = await command(`run faults.psm --set n=${n}`);
      expect(rows[at]).toBe(`${n},,"${/line \d.*/.exec(err)[0]}"`);
    }
  });

  it("writes a valid CSV with distinct headers for labels with commas, quotes or equal names", async () => {
    const output = (label) => ({ type: "output", label, inputs: { value: { from: "n1" } } });
    const slider = { type: "slider", label: 'span, "clear"', value: 1, min: 1, max: 2, step: 1 };
    const nodes = { n1: slider, n2: output("area"), n3: output("area"), n4: output("error") };
    write("odd.graph.json", JSON.stringify({ format: "plasmflow-graph", version: 1, name: "Odd", nodes }));
    expect(await table("sweep odd.graph.json --vary spanClear=4")).toBe(
      '"span, ""clear""",area,area2,error2,error\n4,4,4,4,\n',
    );
  });

  it("gives the same samples on one thread and on two", async () => {
    const line = "sweep box.psm --vary width --vary depth --samples 700 --method latin --seed 5";
    const one = await table(`${line} --jobs 1`);
    expect(new Set(one.split("\n")).size).toBe(702);
    expect(await table(`${line} --jobs 2`)).toBe(one);
  });

  it("makes a row of a design that runs too long, and goes on", async () => {
    expect(await table("sweep long.psm --vary n=6,90,7 --timeout 3 --jobs 1")).toBe(
      "n,result,error\n6,8,\n90,,it ran past the time limit of 3 s\n7,13,\n",
    );
  });

  it("does not let the designs save over one another", async () => {
    write("saves.psm", "DEF n = 1; % slider 1..2 step 1 % SAVE:(CUBOID:<n, 1, 1>):'part.stl'");
    expect(await table("sweep saves.psm --vary n")).toBe("n,result,error\n1,1,\n2,2,\n");
    expect(existsSync(join(folder, "part.stl"))).toBe(false);
  });

  it("holds its threads to --limit", async () => {
    expect(await table("sweep slow.psm --vary n=9,20 --output work --limit sequence=10")).toMatch(
      /^n,work,error\n9,9,\n20,,.*sequence limit of 10/,
    );
  });

  it("goes on after a kill, with the old file kept until the new one is whole", async () => {
    // The 31st design does not end while the gate has 90 points. Its path is computed, so it may change between runs.
    const gate = (points) => write("gate.xyz", "0 0 0\n".repeat(points));
    write(
      "gated.psm",
      `DEF n = 1; % slider 1..60 step 1 % ${FIBONACCI}
       DEF gate = CLOUDCOUNT:(LOADCLOUD:(STRING:(CAT:<CHARSEQ:'gate', CHARSEQ:'.xyz'>)));
       n * fib:(IF:<K:(GT:30:n), K:gate, K:1>:0)`,
    );
    gate(90);
    const words = "sweep gated.psm --vary n --jobs 1 -o kept.csv".split(" ");
    const path = join(folder, write("kept.csv", "old"));
    const first = launch(process.execPath, [CLI, ...words], folder);
    await until(() => rowsSoFar(path) >= 30);
    await first.kill();
    gate(1);
    expect(read("kept.csv")).toBe("old");
    appendFileSync(`${path}.partial`, "half a li");
    expect((await plasmflow(...words)).err).toContain("after 30 of 60");
    expect(read("kept.csv")).toBe(
      `n,result,error\n${Array.from({ length: 60 }, (_, at) => `${at + 1},${at + 1},\n`).join("")}`,
    );
    expect(existsSync(`${path}.partial`)).toBe(false);
  });

  it("stops at Ctrl-C, and starts afresh if the design has changed since", async () => {
    const words = [
      "sweep",
      write("changed.psm", read("long.psm")),
      "--vary",
      "n=1,2,3,90",
      "--jobs",
      "1",
      "-o",
      "changed.csv",
    ];
    const first = launch(process.execPath, [CLI, ...words], folder);
    await until(() => rowsSoFar(join(folder, "changed.csv")) >= 3);
    expect(await first.kill("SIGINT")).toMatchObject({
      status: 130,
      err: expect.stringContaining("Stopped after 3 of 4"),
    });
    write("changed.psm", "DEF n = 1; % slider 1..60 step 1 % 0 - n");
    await plasmflow(...words);
    expect(read("changed.csv")).toMatch(/^n,result,error\n1,-1,\n2,-2,\n/);
  });

  it.each([
    ["--vary widht=1..2:1", "no parameter named widht. Did you mean width?"],
    ["--vary width=3..1:1", "the range 3..1 of width is empty"],
    ["--vary width=1..3:-1", "the range 1..3 of width is empty"],
    ["--vary width=0...5", "a range reads like"],
    ["--vary width=1..3,7", "a range reads like"],
    ["--vary width=1,two", "width takes a number, but got the text 'two'"],
    ["--vary width=1..1e6:1 --vary depth=1..1e6:1", "1000000000000 designs"],
    ["--vary width --output are", "no output named are. Did you mean area?"],
    ["--vary width --jobs 0", "--jobs must be a whole number from 1 up"],
  ])("refuses %s, and writes nothing", async (options, message) => {
    const { status, err } = await command(`sweep box.psm ${options} -o none.csv`);
    expect([status, err]).toEqual([1, expect.stringContaining(message)]);
    expect(["none.csv", "none.csv.partial"].filter((name) => existsSync(join(folder, name)))).toEqual([]);
  });
});

describe("plasmflow optimize", { timeout: 240_000 }, () => {
  it("finds the largest field within a fence, alike on one thread and on two", async () => {
    const line = "optimize box.psm --vary width --vary depth --maximize area --require fence<=8";
    const { out } = await command(`${line} --jobs 1`);
    const [header, best] = out.split("\n").map((row) => row.split(","));
    expect(header).toEqual(["width", "depth", "area", "fence", "error"]);
    expect(best.slice(0, 3).map(Number)).toEqual([2, expect.closeTo(2, 4), expect.closeTo(4, 4)]);
    expect(await table(`${line} --jobs 2`)).toBe(out);
  });

  it("gives the best so far at Ctrl-C", async () => {
    // PRINT tells that the endless design has begun.
    write("ends.psm", `DEF n = 1; % slider 1..9 % ${FIBONACCI} fib:(IF:<GT:80, PRINT, ID>:n)`);
    const words = "optimize ends.psm --vary n=5,9,7,90 --maximize result --jobs 1 -o best.csv".split(" ");
    const search = launch(process.execPath, [CLI, ...words], folder);
    await until(() => (search.log.out + search.log.err).includes("90"));
    expect(await search.kill("SIGINT")).toMatchObject({
      status: 130,
      err: expect.stringContaining("3 of 4"),
    });
    expect(read("best.csv")).toBe("n,result,error\n9,34,\n");
  });

  it("refuses a table that cannot be written before it searches", async () => {
    write("taken.csv/inside", "");
    const { err } = await command("optimize long.psm --vary n=90 --maximize result -o taken.csv");
    expect(err).toContain("cannot write taken.csv: it is a folder");
  });

  it("fails with the nearest design when none meets the constraints", async () => {
    const { status, err } = await command(
      "optimize box.psm --vary width --minimize fence --require area>=99",
    );
    expect([status, err]).toEqual([1, expect.stringContaining("The nearest, width=3, has fence 10, area 6")]);
  });

  it("finds that the example tower's floor area has a price", async () => {
    const options =
      "--vary floors --vary width --maximize floorArea --minimize envelopeCost --evaluations 60";
    const { out } = await plasmflow(
      "optimize",
      resolve("graphs/tower-study.graph.json"),
      ...options.split(" "),
    );
    const front = out
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",").map(Number));
    expect(front.length).toBeGreaterThan(9);
    front
      .slice(1)
      .forEach(([, , cost, area], at) => expect(cost > front[at][2] && area > front[at][3]).toBe(true));
  });
});
