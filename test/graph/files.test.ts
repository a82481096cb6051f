import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { patchBetween, patched } from "../../src/engine/patch.ts";
import { copyInto } from "../../src/graph/copy.ts";
import { emptyGraph } from "../../src/graph/document.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { follow, freePath, textsIn, usedLinks } from "../../src/graph/files.ts";
import { graphFromText } from "../../src/graph/from-text.ts";

const graphOf = (text, files) => ({ ...graphFromText(text, "test", catalogue), files });

it("follows a path however it is spelt, into the deepest linked folder", () => {
  const links = { "a.las": "1", site: "2", "site/east": "3" };
  expect(follow(links, "./a.las")).toEqual({ root: "a.las", id: "1", inner: "" });
  expect(follow(links, "site\\data//r.bin")).toEqual({ root: "site", id: "2", inner: "data/r.bin" });
  expect(follow(links, "site/east/cloud.js").id).toBe("3");
  for (const path of ["b.las", "sitemap", "constructor"]) expect(follow(links, path)).toBeUndefined();
});

it("numbers a name only if another content has it, in any letter case", () => {
  const links = { "Scan.copc.laz": "1", "scan (2).copc.laz": "2", site: "3" };
  expect(freePath(links, "Scan.copc.laz", "1")).toBe("Scan.copc.laz");
  expect(freePath(links, "scan.copc.laz", "2")).toBe("scan (2).copc.laz");
  expect(freePath(links, "scan.copc.laz", "9")).toBe("scan (3).copc.laz");
  expect(freePath(links, "site", "9")).toBe("site (2)");
});

it("uses the links that are named, or all of them where a path is worked out", () => {
  const files = { "a.las": "1", "b.las": "2" };
  expect(usedLinks(graphOf("LOADCLOUD:'a.las'", files), catalogue)).toEqual({ "a.las": "1" });
  expect(usedLinks(graphOf("AA:LOADCLOUD:<'a.las'>", files), catalogue)).toHaveProperty(["a.las"]);
  expect(usedLinks(graphOf("LOADCLOUD:(CAT:<'b', '.las'>)", files), catalogue)).toEqual(files);
  expect(usedLinks(graphOf("CUBE:1", files), catalogue)).toEqual({});
});

it("keeps links through saving, editing as text and the way to the worker", () => {
  const graph = graphOf("LOADCLOUD:'a.las'", { "a.las": "1" });
  expect(readGraph(writeGraph(graph), catalogue).graph.files).toEqual(graph.files);
  expect(graphFromText("CLOUDCOUNT:(LOADCLOUD:'a.las')", "test", catalogue, graph).files).toEqual(
    graph.files,
  );
  expect(patched(graph, patchBetween(graph, emptyGraph(""))).files).toEqual({});
  expect(() => readGraph(writeGraph({ ...graph, files: { a: 1 } }), catalogue)).toThrow(/damaged at files/);
});

it("copies a node with its file, under another name if that one means something else", () => {
  const source = graphOf("LOADCLOUD:'a.las'", { "a.las": "1", "unused.las": "2" });
  const copy = (target) => copyInto(source, Object.keys(source.nodes), target, undefined, catalogue).graph;
  expect(copy(emptyGraph("")).files).toEqual({ "a.las": "1" });
  const both = copy(graphOf("LOADCLOUD:'a.las'", { "a.las": "9" }));
  expect(both.files).toEqual({ "a.las": "9", "a (2).las": "1" });
  expect([...textsIn(Object.values(both.nodes))]).toEqual(["a.las", "a (2).las"]);
});
