import type { Catalogue } from "../catalogue.ts";
import type { Program } from "../expression.ts";

/** A language that a program can be exported to. Each printer loads when it is first used. */
export interface Target {
  readonly title: string;
  readonly extension: string;
  /** Other languages than PLaSM note in `names` what they call each binder. */
  print(this: void, program: Program, catalogue: Catalogue, names?: Map<string, string>): Promise<string>;
}

export const TARGETS = {
  ts: {
    title: "TypeScript",
    extension: ".ts",
    print: async (program, catalogue, names?) =>
      (await import("./javascript.ts")).printJavaScript(program, catalogue, true, names),
  },
  js: {
    title: "JavaScript",
    extension: ".mjs",
    print: async (program, catalogue, names?) =>
      (await import("./javascript.ts")).printJavaScript(program, catalogue, false, names),
  },
  psm: {
    title: "PLaSM",
    extension: ".psm",
    print: async (program, catalogue) => (await import("./psm.ts")).printPsm(program, catalogue),
  },
  jl: {
    title: "Julia",
    extension: ".jl",
    print: async (program, catalogue, names?) =>
      (await import("./julia/julia.ts")).printJulia(program, catalogue, names),
  },
  py: {
    title: "Python",
    extension: ".py",
    print: async (program, catalogue, names?) =>
      (await import("./python/python.ts")).printPython(program, catalogue, names),
  },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;
