import type { Drawing } from "../../building/plan/drawing.ts";
import type { Xy } from "../../geometry/maths/vector2.ts";
import { onDemand } from "../../fl/on-demand.ts";
import { type Affine, compose, identity } from "../../geometry/maths/affine.ts";
import { checkExpansion } from "../io/expansion-limit.ts";
import { faultAt, Linework, shifting } from "./linework.ts";
import { outlineOf } from "./svg-outlines.ts";
import { parseSvg, type SvgElement, type SvgTree } from "./svg-tree.ts";
import { fitting, lengthOf, transformOf, viewBoxOf } from "./svg-values.ts";

const METRES_IN_PIXEL = 0.0254 / 96;

interface Visit {
  readonly element: SvgElement;
  readonly parent?: Visit;
  readonly map: Affine;
  readonly viewport: Xy;
  readonly layer: string;
  readonly isVisible: boolean;
  /** Whether only the root and wrappers are above it. Illustrator's layers are such groups. */
  readonly isOnTop: boolean;
}

const gzip = onDemand(() => import("./gzip.ts"));

/** It may throw `Pending`. */
function unzipped(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? gzip().gunzipped(bytes) : bytes;
}

function layerName({ name, attributes }: SvgElement, isOnTop: boolean): string | undefined {
  if (name !== "g" || !(isOnTop || attributes["inkscape:groupmode"] === "layer")) return undefined;
  const id = attributes.id?.replace(/_x([\dA-F]{2,4})_/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return attributes["inkscape:label"] ?? attributes["data-name"] ?? attributes["serif:id"] ?? id;
}

function hrefOf({ attributes }: SvgElement): string {
  const key = "href" in attributes ? "href" : Object.keys(attributes).find((each) => each.endsWith(":href"));
  return attributes[key ?? "href"]?.trim() ?? "";
}

/** What may be drawn within an element. A reference to another file gives nothing: it is never opened. */
function partsOf(element: SvgElement, { byId }: SvgTree): readonly SvgElement[] {
  const { name, children } = element;
  if (name === "use") {
    const href = hrefOf(element);
    const target = href.startsWith("#") ? byId.get(href.slice(1)) : undefined;
    return target ? [target] : [];
  }
  const shown = children.filter((child) => child.name !== "symbol");
  if (name !== "switch") return ["g", "a", "svg", "symbol"].includes(name) ? shown : [];
  const plain = shown.filter((child) => !("requiredExtensions" in child.attributes));
  return plain.filter((child) => !["foreignObject", "title", "desc"].includes(child.name)).slice(0, 1);
}

function checkSize(tree: SvgTree, viewport: Xy): void {
  checkExpansion(
    tree.root,
    ["drawing", "vertices", "file"],
    (element) => {
      const isShown = tree.styleOf(element, "display") !== "none";
      const lines = isShown ? outlineOf(element, viewport) : [];
      const texts = [element.text, ...Object.entries(element.attributes).flat()];
      return {
        weights: [
          1,
          lines.reduce((sum, line) => sum + line.length, 0),
          texts.reduce((sum, text = "") => sum + text.length, 0),
        ],
        parts: isShown ? partsOf(element, tree) : [],
      };
    },
    (path) => {
      const use = path.slice(0, -1).findLast(({ name }) => name === "use")!;
      return faultAt(use.line, `<use> refers to ${hrefOf(use)}, which contains it`);
    },
  );
}

function anchorOf(text: SvgElement, [width, height]: Xy): Xy {
  const span = text.children.find(({ name }) => name === "tspan");
  const first = (attribute: string, whole: number): number => {
    const [value] = (span?.attributes[attribute] ?? text.attributes[attribute] ?? "").trim().split(/[\s,]+/);
    return lengthOf({ ...text, attributes: { [attribute]: value } }, attribute, whole) ?? 0;
  };
  return [first("x", width), first("y", height)];
}

/** Where the parts of an element are drawn. */
function frameWithin({ element, parent, map, viewport }: Visit): Partial<Visit> {
  const { name } = element;
  const placed = (): Affine =>
    compose(
      map,
      shifting(lengthOf(element, "x", viewport[0]) ?? 0, lengthOf(element, "y", viewport[1]) ?? 0),
    );
  const user = parent?.element.name === "use" ? parent.element : undefined;
  if (name === "use") return { map: placed(), isOnTop: false };
  if (!parent || (name !== "svg" && name !== "symbol")) return {};
  const side = (attribute: string, whole: number): number =>
    (user && lengthOf(user, attribute, whole)) ?? lengthOf(element, attribute, whole) ?? whole;
  const size: Xy = [side("width", viewport[0]), side("height", viewport[1])];
  const box = viewBoxOf(element);
  return {
    map: compose(placed(), fitting(element, size)),
    viewport: box ? [box[2], box[3]] : size,
  };
}

export function readSvg(bytes: Uint8Array): Drawing {
  const tree = parseSvg(unzipped(bytes));
  const { root } = tree;
  const box = viewBoxOf(root);
  const [width, height] = ["width", "height"].map((side) => lengthOf(root, side, 0) || undefined);
  const viewport: Xy = box ? [box[2], box[3]] : [width ?? 300, height ?? 150];
  checkSize(tree, viewport);
  const linework = new Linework();
  const stack: Visit[] = [
    { element: root, map: identity(2), viewport, layer: "", isVisible: true, isOnTop: true },
  ];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { element } = top;
    if (tree.styleOf(element, "display") === "none") continue;
    const visibility = tree.styleOf(element, "visibility") ?? "inherit";
    const own = layerName(element, top.isOnTop);
    const visit: Visit = {
      ...top,
      map: compose(top.map, transformOf(element)),
      layer: [top.layer, own].filter(Boolean).join("/"),
      isVisible: visibility === "inherit" ? top.isVisible : visibility === "visible",
      isOnTop: top.isOnTop && own === undefined,
    };
    const { layer, map } = visit;
    if (visit.isVisible) {
      for (const line of outlineOf(element, visit.viewport)) linework.draw(layer, map, line);
      if (element.name === "text")
        linework.write(layer, map, anchorOf(element, visit.viewport), element.text);
    }
    const within = frameWithin(visit);
    for (const child of partsOf(element, tree).toReversed())
      stack.push({ ...visit, ...within, element: child, parent: visit });
  }
  const pixels = Math.min((width ?? Infinity) / viewport[0], (height ?? Infinity) / viewport[1]);
  const unit = METRES_IN_PIXEL * (Number.isFinite(pixels) ? pixels : 1);
  if (!(unit > 0)) throw faultAt(root.line, "expected a width and a height above 0");
  return {
    layers: linework.layers,
    labels: linework.labels,
    unit,
    pageBottom: box ? box[1] + box[3] : (height ?? 0),
  };
}
