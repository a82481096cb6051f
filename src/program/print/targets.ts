import type { Catalogue } from "../catalogue.ts";
import type { Program } from "../expression.ts";

/** A language that a program can be exported to. Each printer loads when it is first used. */
export interface Target {
  readonly title: string;
  readonly extension: string;
  print(program: Program, catalogue: Catalogue): Promise<string>;
}

export const TARGETS = {
  ts: {
    title: "TypeScript",
    extension: ".ts",
    print: async (program, catalogue) =>
      (await import("./javascript.ts")).printJavaScript(program, catalogue, true),
  },
  js: {
    title: "JavaScript",
    extension: ".mjs",
    print: async (program, catalogue) =>
      (await import("./javascript.ts")).printJavaScript(program, catalogue, false),
  },
  psm: {
    title: "PLaSM",
    extension: ".psm",
    print: async (program, catalogue) => (await import("./psm.ts")).printPsm(program, catalogue),
  },
  jl: {
    title: "Julia",
    extension: ".jl",
    print: async (program, catalogue) => (await import("./julia/julia.ts")).printJulia(program, catalogue),
  },
  py: {
    title: "Python",
    extension: ".py",
    print: async (program, catalogue) => (await import("./python/python.ts")).printPython(program, catalogue),
  },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;
