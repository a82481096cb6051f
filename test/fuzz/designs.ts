// Programs, graphs, what carries them, and what users type beside them.
import "fake-indexeddb/auto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { zipSync } from "fflate";
import { catalogue } from "../../nodes/catalogue.ts";
import { parseArguments } from "../../src/cli/arguments.ts";
import { Journal } from "../../src/cli/explore/journal.ts";
import { readStudyConfig } from "../../src/cli/explore/study.ts";
import { sizeOf } from "../../src/explore/job.ts";
import { spaceOf } from "../../src/explore/space.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { decodeText } from "../../src/formats/text/encoding.ts";
import { parseHexColor } from "../../src/geometry/hpc/colors.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { readFormula } from "../../src/graph/formula.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { readInline, showInline } from "../../src/graph/inline.ts";
import { toProgram } from "../../src/graph/to-program.ts";
import { CONTENTS, mergeBackup, readBackup } from "../../src/storage/backup.ts";
import { filesFor } from "../../src/storage/bundle.ts";
import { textOf } from "../../src/storage/contents.ts";
import { openDatabase } from "../../src/storage/database.ts";
import { parseExploration, writeExploration } from "../../src/storage/exploration-file.ts";
import { unzip } from "../../src/storage/zip.ts";
import { withRadians } from "../../src/ui/typed-text/angles.ts";
import { withDecimalPoint } from "../../src/ui/typed-text/commas.ts";
import { readNumber } from "../../src/ui/typed-text/numbers.ts";
import { packGraph, unpackGraph } from "../../src/ui/share/link-encoding.ts";
import { examples, psmOf } from "../routes.ts";
import { expect } from "./verdict.ts";

const graphs = examples.map(({ graph }) => graph);
const [small] = graphs.toSorted((a, b) => writeGraph(a).length - writeGraph(b).length);
const text = writeGraph({ ...small, files: { "scans/a.xyz": "file-1" } });

const bundle = { "a.graph.json": Buffer.from(text), "scans/a.xyz": Buffer.from("1 2 3\n") };
const backup = {
  [CONTENTS]: JSON.stringify({
    version: 1,
    graphs: [{ id: "a", name: "A", modified: 5, deleted: 6, versions: [{ time: 4, name: "" }] }],
    functions: [{ name: "leg", text, function: "f1" }],
    files: [{ id: "file-1", name: "a.xyz" }],
  }),
  "graphs/a.graph.json": text,
  "versions/a/1.graph.json": text,
  "files/file-1": "1 2 3\n",
};
const blobsOf = (files) => new Map(Object.entries(files).map(([path, bytes]) => [path, new Blob([bytes])]));
const database = await openDatabase("fuzz");

async function withFile(name, content, use) {
  const folder = mkdtempSync(join(tmpdir(), "plasmflow-fuzz-"));
  try {
    writeFileSync(join(folder, name), content);
    await use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const STUDY = "DEF w = 2; % slider 1..5 step 1 %\nDEF open = TRUE; % parameter %\nCUBE:w";

const study = graphFromText(STUDY, "", catalogue);
const [id] = Object.keys(study.nodes);
const exploration = writeExploration(
  {
    method: "grid",
    count: 4,
    levels: 3,
    seed: 1,
    seconds: 5,
    study: {
      graph: study,
      variables: [{ id, name: "w", kind: "stepped", min: 1, max: 5, step: 1 }],
      outputs: [{ id, name: "size" }],
    },
    objectives: [{ output: 0, goal: "minimize" }],
    constraints: [{ output: 0, max: 9 }],
  },
  [{ index: 0, design: [1], readings: [1] }],
);

export const DESIGNS = {
  psm: {
    seeds: graphs.map(psmOf),
    read(bytes) {
      const graph = graphFromText(decodeText(bytes), "", catalogue, small);
      expect(readGraph(writeGraph(graph), catalogue).warnings.length === 0, "a graph that opens cleanly");
      psmOf(graph);
    },
  },
  graph: {
    seeds: graphs.map(writeGraph),
    read: (bytes) => toProgram(readGraph(decodeText(bytes), catalogue).graph, catalogue),
  },
  zip: {
    seeds: [0, 9].map((level) =>
      zipSync({ ...bundle, "a.graph.json": Buffer.alloc(200, "{}") }, { level, mtime: new Date(2020, 0, 1) }),
    ),
    read: (bytes) => unzip(new Blob([bytes]), Infinity, () => {}),
  },
  bundle: {
    seeds: [bundle],
    async read(files) {
      const parts = blobsOf(files);
      filesFor(readGraph(await textOf(parts.get("a.graph.json")), catalogue).graph, parts);
    },
  },
  backup: { seeds: [backup], read: async (files) => mergeBackup(database, await readBackup(blobsOf(files))) },
  link: {
    seeds: [{ link: await packGraph(small) }, { graph: text }],
    read: ({ link, graph }) =>
      unpackGraph(String(link ?? `1.${deflateSync(graph).toString("base64url")}`), catalogue),
  },
  journal: {
    seeds: ["print\n1,2,8,\n2,3,27,\n3,4"],
    read: (bytes) =>
      withFile("rows.csv.partial", bytes, async (path) => {
        const journal = new Journal(path.replace(".partial", ""), "print");
        journal.append("last\n");
        await journal.finish("head\n");
        const lines = readFileSync(path.replace(".partial", ""), "latin1").split("\n");
        expect(lines.length === journal.kept + 3 && lines.at(-2) === "last", "whole lines");
      }),
    neverRefuses: true,
  },
  vary: {
    seeds: ["w=1..5:0.5", "w=1,2.5,4", "open=true,false", "w=2..3", "w"],
    read: (bytes) =>
      withFile("a.psm", STUDY, async (path) => {
        const { study } = await readStudyConfig(
          parseArguments([path, "--vary", String(bytes)], "FILE [--vary V]"),
          catalogue,
          [],
        );
        const space = spaceOf(study.variables, { method: "grid" });
        const values = [0, space.size - 1].flatMap(space.at);
        expect(
          values.every((value) => typeof value === "boolean" || Number.isFinite(value)),
          "finite designs",
        );
      }),
  },
  exploration: {
    seeds: [exploration],
    read: (bytes) => expect(sizeOf(parseExploration(String(bytes), catalogue).job) >= 0, "a size"),
  },
  field: {
    seeds: ["<1, -2.5e3, 'it''s', <TRUE>>", "AA:SQRT:(1..4)", "R:<1,2>:45°", "[S1, K:2] ~ ID"],
    read(bytes) {
      const inline = readInline(withRadians(withDecimalPoint(String(bytes))), catalogue);
      expect(showInline(readInline(showInline(inline), catalogue)) === showInline(inline), "a stable text");
    },
  },
  formula: {
    seeds: ["a * SIN:b + c ** 2", "IF:<GT:0, K:width, ID>:(x - 1)"],
    read(bytes) {
      const { ports, fault, expression } = readFormula(String(bytes), ["width"], catalogue);
      if (fault) throw new PlasmError(fault);
      expect(expression && new Set(ports).size === ports.length, "an expression and distinct ports");
    },
  },
  colour: {
    seeds: ["#f80", "#FF8800", "#11223344"],
    read(bytes) {
      const channels = parseHexColor(String(bytes)) ?? [0, 0, 0, 0];
      expect(channels.length === 4 && channels.every((each) => each >= 0 && each <= 1), "four channels");
    },
    neverRefuses: true,
  },
  number: {
    seeds: ["1.5", "-0,25", "PI / 4", "2 ** 10 + SQRT:(3 * 4)", "45°", "1e-3", "FACT:5", "CHOOSE:<6,2>"],
    read: (bytes) => expect(Number.isFinite(readNumber(String(bytes), catalogue)), "a finite number"),
  },
};
