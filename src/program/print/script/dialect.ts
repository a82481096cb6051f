// What the Julia and Python printers each say of their language. The rest of this folder is the same for both.
import type { Expression } from "../../expression.ts";
import type { Doc, Paragraph, Printed } from "../layout.ts";
import type { Analysis } from "./analysis.ts";

/** How tightly an expression binds. The two languages agree on this order. */
export const LEVEL = {
  lambda: 0,
  choice: 1,
  or: 2,
  and: 3,
  not: 4,
  comparison: 5,
  sum: 6,
  product: 7,
  sign: 8,
  power: 9,
  call: 10,
};

/** Whether the target's own version of an operation is right for a call with these arguments, which may be too few. */
export type Condition = (args: readonly Expression[], analysis: Analysis) => boolean;

export interface Library {
  /** What users call it: `pyplasm`. */
  readonly title: string;
  /** Its names that are right for every call. */
  readonly sound: ReadonlySet<string>;
  /** Its names that are right for some calls. If a program has another, the export defines that name. */
  readonly partlySound: Readonly<Record<string, Condition>>;
  /** Source text, with an empty line between definitions. These come before those of library/. */
  readonly definitions: string;
  /** Why each of these nodes cannot be exported. */
  readonly lacks: Readonly<Record<string, string>>;
}

export interface Dialect {
  readonly library: Library;
  /** Keywords, and the names that the syntax below relies on. */
  readonly reserved: ReadonlySet<string>;
  readonly words: Readonly<Record<"and" | "or" | "true" | "false" | "constant" | "assert", string>>;
  /** The number of a list's first item. */
  readonly firstIndex: number;
  /** Opens a list whose items must keep their own types. */
  readonly mixedList: string;

  text(value: string): string;
  not(operand: Printed): Printed;
  power(base: Printed, exponent: Printed, isSmall: boolean): Printed;
  choice(test: Printed, yes: Printed, no: Printed): Doc;
  lambda(parameter: string | undefined, body: Doc): Doc;
  /** The names that a comprehension gives to each item. */
  pattern(names: readonly string[]): string;
  /** An expression that is all of a statement's right side. */
  alone(printed: Printed): Doc;
  returnIf(test: Printed, result: Printed): Doc;
  /** `isPacked` says that the parameters come as one list. */
  define(
    name: string,
    parameters: readonly string[],
    isPacked: boolean,
    lines: readonly Paragraph[],
    result: Printed,
  ): Doc;
  /** The whole file. */
  script(script: Script): string;
}

export interface Script {
  readonly comment: Doc;
  /** The definitions that the target lacks, as source text. */
  readonly support: readonly string[];
  readonly parameters: readonly { name: string; value: Doc; comment?: string; range?: string }[];
  readonly lines: readonly Paragraph[];
  readonly resultComment: Doc;
  readonly result: Printed;
  /** If there are any, the first is the result. */
  readonly outputs: readonly { name: string; value: Doc }[];
  /** Undefined where only running it will tell. */
  readonly isShape: boolean | undefined;
  readonly isRecursive: boolean;
}
