import { gunzipSync } from "fflate";
import type { Drawing } from "../../building/plan/drawing.ts";
import type { Xy } from "../../building/xy.ts";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { type Affine, compose, identity } from "../../geometry/affine.ts";
import { faultAt, Sheet, shifting } from "./sheet.ts";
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

function unzipped(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes);
  } catch (error) {
    throw new PlasmError(`it is compressed, and cannot be unpacked: ${messageOf(error)}`);
  }
}

function layerName({ name, attributes }: SvgElement, isOnTop: boolean): string | undefined {
  if (name !== "g" || !(isOnTop || attributes["inkscape:groupmode"] === "layer")) return undefined;
  const id = attributes.id?.replace(/_x([\dA-F]{2,4})_/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return attributes["inkscape:label"] ?? attributes["data-name"] ?? attributes["serif:id"] ?? id;
}

/** Nothing if the reference is to another file, which is never opened. */
function targetOf(visit: Visit, { byId }: SvgTree): SvgElement | undefined {
  const { attributes, line } = visit.element;
  const key = "href" in attributes ? "href" : Object.keys(attributes).find((each) => each.endsWith(":href"));
  const href = attributes[key ?? "href"]?.trim() ?? "";
  const target = href.startsWith("#") ? byId.get(href.slice(1)) : undefined;
  for (let above: Visit | undefined = visit; above; above = above.parent) {
    if (above.element === target) throw faultAt(line, `<use> refers to ${href}, which contains it`);
  }
  return target;
}

function anchorOf(text: SvgElement, [width, height]: Xy): Xy {
  const span = text.children.find(({ name }) => name === "tspan");
  const first = (attribute: string, whole: number): number => {
    const [value] = (span?.attributes[attribute] ?? text.attributes[attribute] ?? "").trim().split(/[\s,]+/);
    return lengthOf({ ...text, attributes: { [attribute]: value } }, attribute, whole) ?? 0;
  };
  return [first("x", width), first("y", height)];
}

/** What is drawn within an element, and where. */
function contentOf(visit: Visit, tree: SvgTree): Partial<Visit> & { children: readonly SvgElement[] } {
  const { element, parent, map, viewport } = visit;
  const { name, children } = element;
  const placed = (): Affine =>
    compose(
      map,
      shifting(lengthOf(element, "x", viewport[0]) ?? 0, lengthOf(element, "y", viewport[1]) ?? 0),
    );
  const user = parent?.element.name === "use" ? parent.element : undefined;
  if (!parent || name === "g" || name === "a") return { children };
  if (name === "switch") {
    const plain = children.filter((child) => !("requiredExtensions" in child.attributes));
    return {
      children: plain.filter((child) => !["foreignObject", "title", "desc"].includes(child.name)).slice(0, 1),
    };
  }
  if (name === "use") {
    const target = targetOf(visit, tree);
    return { children: target ? [target] : [], map: placed(), isOnTop: false };
  }
  if (name !== "svg" && !(name === "symbol" && user)) return { children: [] };
  const side = (attribute: string, whole: number): number =>
    (user && lengthOf(user, attribute, whole)) ?? lengthOf(element, attribute, whole) ?? whole;
  const size: Xy = [side("width", viewport[0]), side("height", viewport[1])];
  const box = viewBoxOf(element);
  return {
    children,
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
  const sheet = new Sheet();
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
      for (const line of outlineOf(element, visit.viewport)) sheet.draw(layer, map, line);
      if (element.name === "text") sheet.write(layer, map, anchorOf(element, visit.viewport), element.text);
    }
    const { children, ...within } = contentOf(visit, tree);
    sheet.expect(children.length);
    for (const child of children.toReversed())
      stack.push({ ...visit, ...within, element: child, parent: visit });
  }
  const pixels = Math.min((width ?? Infinity) / viewport[0], (height ?? Infinity) / viewport[1]);
  return {
    layers: sheet.layers,
    labels: sheet.labels,
    unit: METRES_IN_PIXEL * (Number.isFinite(pixels) ? pixels : 1),
    pageBottom: box ? box[1] + box[3] : (height ?? 0),
  };
}
