// An SVG file as a tree. Nothing in it is run, and no external entity, style sheet or image is fetched.
import { SaxesParser } from "saxes";
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { decodeText, markedEncoding, tally } from "../text/encoding.ts";
import { faultAt } from "./linework.ts";

export interface SvgElement {
  /** Without the prefix of SVG's own namespace. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: SvgElement[];
  readonly line: number;
  /** Of a `text` or a `style`: all the characters within it. */
  text: string;
}

const PROPERTIES = ["display", "visibility"] as const;

export interface SvgTree {
  readonly root: SvgElement;
  readonly byId: ReadonlyMap<string, SvgElement>;
  /** The value of a CSS property that an element has from its style, a style sheet or an attribute. */
  styleOf(element: SvgElement, property: (typeof PROPERTIES)[number]): string | undefined;
}

function decode(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  const [, declared] = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(text) ?? [];
  if (
    markedEncoding(bytes) ||
    !declared ||
    /^(utf|iso-8859-1$|latin1|windows-1252|(us-)?ascii)/i.test(declared)
  )
    return text;
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    throw new PlasmError(`its encoding, ${declared}, is not one that can be read. Save it as UTF-8`);
  }
}

export function parseSvg(bytes: Uint8Array): SvgTree {
  const text = decode(bytes);
  const start = text.search(/\S|$/);
  if (text[start] !== "<")
    throw new PlasmError(`expected an SVG file, but it is ${text[start] ? "not XML" : "empty"}`);
  checkLimit("drawing", tally(text, "<") - tally(text, "</"));
  const skipped = tally(text.slice(0, start), "\n");
  const parser = new SaxesParser();
  const open: SvgElement[] = [];
  const byId = new Map<string, SvgElement>();
  const sheets: SvgElement[] = [];
  let root: SvgElement | undefined;
  let writing: SvgElement | undefined;

  parser.on("error", ({ message }) => {
    throw faultAt(parser.line + skipped, `the XML is broken: ${message.replace(/^[\d:]+ |\.$/g, "")}`);
  });
  // Illustrator declares its namespaces as entities. Their values are taken as they stand, never expanded.
  parser.on("doctype", (doctype) => {
    const lengths = new Map<string, number>();
    for (const [, name, value] of doctype.matchAll(/<!ENTITY\s+([\w.:-]+)\s+("[^"]*"|'[^']*')/g))
      lengths.set(name, (parser.ENTITIES[name] = value.slice(1, -1)).length);
    let size = text.length;
    for (const [, name] of text.matchAll(/&([\w.:-]+);/g))
      checkLimit("file", (size += lengths.get(name) ?? 0));
  });
  let prefix = "";
  parser.on("opentag", ({ name: tag, attributes }) => {
    if (!root && tag.endsWith(":svg")) prefix = tag.slice(0, -3);
    const name = tag
      .replace(/^svg:/, "")
      .slice(tag.startsWith(prefix) && prefix !== "svg:" ? prefix.length : 0);
    const element: SvgElement = { name, attributes, children: [], line: parser.line + skipped, text: "" };
    root ??= element;
    open.at(-1)?.children.push(element);
    checkLimit("depth", open.push(element) - 1);
    if (attributes.id && !byId.has(attributes.id)) byId.set(attributes.id, element);
    if (name === "style") sheets.push(element);
    if (name === "style" || name === "text") writing = element;
    else if (writing && ("y" in attributes || "dy" in attributes)) writing.text += " ";
  });
  parser.on("closetag", () => {
    if (open.pop() === writing) writing = undefined;
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (characters) => {
      if (writing && !["title", "desc"].includes(open.at(-1)!.name)) writing.text += characters;
    });
  }
  // DOS tools end a file with Ctrl-Z, and some others with zeros.
  parser.write(text.slice(start, text.lastIndexOf(">") + 1 || undefined)).close();
  if (root?.name !== "svg") throw new PlasmError(`expected an SVG file, but its root is <${root?.name}>`);
  return { root, byId, styleOf: cascade(sheets.map((sheet) => sheet.text).join("\n")) };
}

function declared(declarations: string | undefined, property: string): string | undefined {
  const own = declarations
    ?.split(";")
    .findLast((each) => each.split(":")[0].trim().toLowerCase() === property);
  return own?.split(":")[1]?.replace("!important", "").trim();
}

/** Reads the selectors that drawing programs write: a tag, a class or an id, alone or after a tag. */
function cascade(css: string): SvgTree["styleOf"] {
  const rules = new Map<string, { order: number; value: string }>();
  css
    .replace(/\/\*.*?(\*\/|$)/gs, "")
    .split("}")
    .forEach((rule, order) => {
      const [selectors, declarations, nested] = rule.split("{");
      if (nested !== undefined) return;
      const values = PROPERTIES.flatMap((property) => {
        const value = declared(declarations, property);
        return value === undefined ? [] : [[property, value]];
      });
      for (const selector of selectors.split(";").at(-1)!.split(",")) {
        for (const [property, value] of values) rules.set(`${property} ${selector.trim()}`, { order, value });
      }
    });
  return ({ name, attributes }, property) => {
    const classes = attributes.class?.trim().split(/\s+/) ?? [];
    const id = attributes.id ?? "";
    const bySpecificity = [
      [`${name}#${id}`],
      [`#${id}`],
      classes.map((each) => `${name}.${each}`),
      classes.map((each) => `.${each}`),
      [name],
    ];
    const sources = bySpecificity.flatMap((selectors) =>
      selectors
        .flatMap((selector) => rules.get(`${property} ${selector}`) ?? [])
        .sort((a, b) => b.order - a.order)
        .map(({ value }) => value),
    );
    return (declared(attributes.style, property) ?? sources.at(0) ?? attributes[property])
      ?.trim()
      .toLowerCase();
  };
}
