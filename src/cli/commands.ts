import type { Command } from "./arguments.ts";

const VARY = "--vary NAME=FROM..TO:STEP|NAME=A,B,C...";
const WORKERS =
  "[--seed N] [--set NAME=VALUE]... [--timeout SECONDS] [--jobs N] [--queue redis://...] [--wait SECONDS]";

/** Each command loads only its own code, so that the quick ones start quickly. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  edit: {
    usage: "[--port N] [-o FOLDER]",
    summary: "Serves the editor on this machine. With -o, writes it for a static host instead.",
    load: async () => (await import("./edit.ts")).edit,
  },
  eval: {
    usage: "CODE [--json] [-o OUT] [--format NAME] [--scale N] [--cut AXIS=AT]",
    summary: "Evaluates PLaSM text.",
    load: async () => (await import("./evaluate.ts")).evaluateCode,
  },
  run: {
    usage:
      "FILE [--set NAME=VALUE]... [--output NAME] [--json] [-o OUT] [--format NAME] [--scale N] [--cut AXIS=AT]",
    summary: "Gives the main result of a .graph.json or a .psm, or a named output.",
    load: async () => (await import("./evaluate.ts")).runFile,
  },
  compile: {
    usage: "FILE --to ts|js|psm|jl|py|graph [-o OUT]",
    summary: "Writes a design as a program or as a graph.",
    load: async () => (await import("./compile.ts")).compile,
  },
  sweep: {
    usage: `FILE ${VARY} [--output NAME]... [--method grid|latin|sobol] [--samples N] ${WORKERS} -o OUT.csv`,
    summary: "Computes many designs on every core, and writes a row for each.",
    load: async () => (await import("./explore/sweep.ts")).sweepFile,
  },
  optimize: {
    usage:
      `FILE ${VARY} [--minimize NAME]... [--maximize NAME]... [--require 'NAME<=N'|'NAME>=N']... ` +
      `[--output NAME]... [--evaluations N] ${WORKERS} [-o OUT.csv]`,
    summary: "Searches for the best design, or for the Pareto front of several outputs.",
    load: async () => (await import("./explore/optimize.ts")).optimizeFile,
  },
  worker: {
    usage: "--queue redis://... [--jobs N]",
    summary: "Computes designs for the sweeps and searches that use this queue.",
    load: async () => (await import("./queue/worker.ts")).serveQueue,
  },
  index: {
    usage: "FILE [--columns NAMES] [-o FOLDER]",
    summary: "Stores a point cloud of any size as a Potree 2.0 octree, which LOADCLOUD reads in part.",
    load: async () => (await import("./clouds.ts")).indexFile,
  },
  nodes: {
    usage: "[WORD...] [--json]",
    summary: "Lists the nodes, or finds them by name or purpose, the best first.",
    load: async () => (await import("./nodes.ts")).listNodes,
  },
};
