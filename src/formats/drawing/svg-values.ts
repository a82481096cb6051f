// The numbers, lengths, transforms and viewports in SVG's attributes.
import type { Xy } from "../../geometry/maths/vector2.ts";
import { checkLimit } from "../../fl/limits.ts";
import { quote } from "../../fl/show.ts";
import { type Affine, compose, identity } from "../../geometry/maths/affine.ts";
import { DEGREE, faultAt, planeMap, shifting, turning } from "./linework.ts";
import type { SvgElement } from "./svg-tree.ts";

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})\\s*([a-z%]*)$`, "i");

const PIXELS = new Map([
  ["", 1],
  ["px", 1],
  ["in", 96],
  ["cm", 96 / 2.54],
  ["mm", 96 / 25.4],
  ["q", 96 / 101.6],
  ["pt", 96 / 72],
  ["pc", 16],
  ["em", 16],
  ["ex", 8],
]);

function misread({ name, attributes, line }: SvgElement, attribute: string, wanted: string): Error {
  const found = quote(attributes[attribute]!.slice(0, 60));
  return faultAt(line, `expected ${wanted} in the ${attribute} of <${name}>, but got ${found}`);
}

function numbersIn(text: string): number[] | undefined {
  checkLimit("line", text.length);
  return /^[\s,]*$/.test(text.replace(NUMBER, "")) ? (text.match(NUMBER) ?? []).map(Number) : undefined;
}

export function numbersOf(element: SvgElement, attribute: string): number[] {
  const numbers = numbersIn(element.attributes[attribute] ?? "");
  if (!numbers?.every(Number.isFinite)) throw misread(element, attribute, "numbers");
  return numbers;
}

/** In user units; a percentage is of `whole`. */
export function lengthOf(element: SvgElement, attribute: string, whole: number): number | undefined {
  const text = element.attributes[attribute]?.trim();
  if (!text || text === "auto") return undefined;
  const [, number, unit] = LENGTH.exec(text) ?? [];
  const factor = unit === "%" ? whole / 100 : PIXELS.get(unit?.toLowerCase());
  const length = Number(number) * (factor ?? NaN);
  if (!Number.isFinite(length)) throw misread(element, attribute, "a length");
  return length;
}

function step(name: string, numbers: readonly number[]): Affine | undefined {
  const [a, b, c, d, e, f] = numbers;
  switch (`${name} ${numbers.length}`) {
    case "matrix 6":
      return planeMap(a, b, c, d, e, f);
    case "translate 1":
    case "translate 2":
      return shifting(a, b ?? 0);
    case "scale 1":
    case "scale 2":
      return planeMap(a, 0, 0, b ?? a);
    case "rotate 1":
      return turning(a);
    case "rotate 3":
      return compose(shifting(b, c), compose(turning(a), shifting(-b, -c)));
    case "skewX 1":
      return planeMap(1, 0, Math.tan(a * DEGREE), 1);
    case "skewY 1":
      return planeMap(1, Math.tan(a * DEGREE), 0, 1);
    default:
      return undefined;
  }
}

export function transformOf(element: SvgElement): Affine {
  let map = identity(2);
  for (const part of (element.attributes.transform ?? "").split(")")) {
    if (/^[\s,]*$/.test(part) || part.trim() === "none") continue;
    const [name, list = ""] = part.split("(");
    const next = step(name.replace(/[\s,]/g, ""), numbersIn(list.replace(/px|deg/g, "")) ?? []);
    if (!next) throw misread(element, "transform", "transforms");
    map = compose(map, next);
  }
  return map;
}

/** Its left, top, width and height. */
export function viewBoxOf(element: SvgElement): number[] | undefined {
  const box = numbersOf(element, "viewBox");
  if (box.length !== 0 && box.length !== 4) throw misread(element, "viewBox", "four numbers");
  return box[2] > 0 && box[3] > 0 ? box : undefined;
}

/** The map that fits the viewBox of an `svg` or a `symbol` into a viewport of some size. */
export function fitting(element: SvgElement, [width, height]: Xy): Affine {
  const box = viewBoxOf(element);
  if (!box) return identity(2);
  const ratio = element.attributes.preserveAspectRatio ?? "";
  let [sx, sy] = [width / box[2], height / box[3]];
  if (!ratio.includes("none")) sx = sy = ratio.includes("slice") ? Math.max(sx, sy) : Math.min(sx, sy);
  const share = (axis: string): number =>
    ratio.includes(`${axis}Min`) ? 0 : ratio.includes(`${axis}Max`) ? 1 : 0.5;
  const x = share("x") * (width - sx * box[2]) - sx * box[0];
  const y = share("Y") * (height - sy * box[3]) - sy * box[1];
  return planeMap(sx, 0, 0, sy, x, y);
}
