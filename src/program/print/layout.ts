// Line breaking for every printer, on Prettier's document algebra.
import { builders, printer } from "prettier/doc";

export type Doc = builders.Doc;

export const { group, hardline, ifBreak, indent, join, line, softline } = builders;

export function render(doc: Doc, tabWidth = 2, printWidth = 100): string {
  return printer.printDocToString(doc, { printWidth, tabWidth, useTabs: false }).formatted;
}

export interface ListStyle {
  /** Puts as many items on each line as fit, as suits data. */
  readonly fill?: boolean;
  /** Ends a broken list with a comma. */
  readonly trailingComma?: boolean;
  /** Puts a space inside each bracket of an unbroken list. */
  readonly padded?: boolean;
}

/** Items between brackets: on one line if they fit, and otherwise indented. */
export function list(open: string, items: readonly Doc[], close: string, style: ListStyle = {}): Doc {
  if (items.length === 0) return open + close;
  const last = items.length - 1;
  const parts = items.flatMap((item, index) => (index < last ? [[item, ","], line] : [item]));
  const edge = style.padded ? line : softline;
  const comma = style.trailingComma ? ifBreak(",") : "";
  return group([open, indent([edge, style.fill ? builders.fill(parts) : parts, comma]), edge, close]);
}

/** Operands with an operator between each two, broken after the operators if they do not fit. */
export function chain(operator: string, operands: readonly Doc[]): Doc {
  return group([operands[0], indent(operands.slice(1).map((operand) => [` ${operator}`, line, operand]))]);
}

/** A printed expression, with how tightly it binds: the higher, the tighter. */
export interface Printed {
  readonly doc: Doc;
  readonly level: number;
}

/** In round brackets if it binds more loosely than `level`. */
export function atLevel(printed: Printed, level: number): Doc {
  return printed.level < level ? ["(", printed.doc, ")"] : printed.doc;
}

/** The lines of a comment, split at everything that any language takes for a line end. */
export function linesOf(comment: string): string[] {
  return comment
    .split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/)
    .map((each) => each.replace(/\p{Cc}/gu, " ").trim());
}

export interface Paragraph {
  readonly doc: Doc;
  /** Stands apart from its neighbours, as a function or a commented definition does. */
  readonly apart?: boolean;
  /** Neighbours in different sections stand apart too. */
  readonly section?: string;
}

/** One below the other, with an empty line around those that stand apart. */
export function stack(paragraphs: readonly Paragraph[]): Doc {
  return paragraphs.map(({ doc, apart, section }, index) => {
    if (index === 0) return doc;
    const before = paragraphs[index - 1];
    return [hardline, apart || before.apart || section !== before.section ? hardline : "", doc];
  });
}
