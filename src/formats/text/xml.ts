import { SaxesParser } from "saxes";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { tally } from "./encoding.ts";

export interface Element {
  /** Without its namespace. */
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: Element[];
  text: string;
}

export function parseXml(text: string): Element {
  checkLimit("cells", tally(text, "<") - tally(text, "</"));
  const open: Element[] = [{ name: "", attributes: {}, children: [], text: "" }];
  const parser = new SaxesParser();
  const append = (more: string): void => void (open.at(-1)!.text += more);
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name: name.slice(name.lastIndexOf(":") + 1), attributes, children: [], text: "" };
    open.at(-1)!.children.push(element);
    checkLimit("depth", open.push(element) - 1);
  });
  parser.on("closetag", () => void open.pop());
  parser.on("text", append);
  parser.on("cdata", append);
  try {
    parser.write(text.replaceAll("\0", "")).close();
  } catch (error) {
    if (error instanceof PlasmError) throw error;
    throw new PlasmError(`its XML is damaged at ${messageOf(error)}`);
  }
  return open[0].children[0];
}

export function child(parent: Element | undefined, ...path: readonly string[]): Element | undefined {
  return path.reduce((element, name) => element?.children.find((each) => each.name === name), parent);
}

/** An element with no text stands for 0. */
export function numberIn({ name, attributes, text }: Element): number {
  const value = Number(text) * Number(attributes.scale ?? 1) + Number(attributes.offset ?? 0);
  if (Number.isFinite(value)) return value;
  throw new PlasmError(`its XML is damaged: ${name} is not a number`);
}
