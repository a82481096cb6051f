import { isSequence, type Value } from "../../fl/value.ts";
import { type Color, parseHexColor } from "./colors.ts";
import type { Properties } from "./hpc.ts";

export const NO_PROPERTIES: Properties = new Map();

/**
 * The keys that the library gives a meaning. A colour is always stored as `<r,g,b,a>` in 0..1.
 * `color` paints whatever a part has, and the three narrower keys win over it.
 */
export const KEY = {
  color: "color",
  faceColor: "face_color",
  lineColor: "line_color",
  pointColor: "point_color",
  lineWidth: "line_width",
  pointSize: "point_size",
  /** 17 numbers: ambient, diffuse, specular and emitted RGBA, then shininess. */
  material: "material",
  /** The path of an image. It is projected along the shortest side of the box of the part that carries this key. */
  texture: "texture",
  type: "type",
  /** What a part of a building is, such as `wall`. All below the outermost tag that has it is one element. */
  kind: "kind",
  name: "name",
  /** The name of a storey, whose floor level is z = 0 of the shape that has this tag. */
  storey: "storey",
  /** A building material, by name. */
  madeOf: "made_of",
  layer: "layer",
} as const;

const OWN_COLORS = [KEY.pointColor, KEY.lineColor, KEY.faceColor];

/** PROPERTIES takes any value for any key, so one of the wrong type is ignored here. */
export function numbersOf(value: Value | undefined, least: number): readonly number[] | undefined {
  const numbers = typeof value === "string" ? parseHexColor(value) : value;
  const fits = numbers !== undefined && isSequence(numbers) && numbers.length >= least;
  return fits && numbers.every(Number.isFinite) ? (numbers as readonly number[]) : undefined;
}

/** The colour of cells of some dimension, given all the properties that hold for them. */
export function colorOf(properties: Properties, dim: number): Color | undefined {
  const channels =
    numbersOf(properties.get(OWN_COLORS[Math.min(dim, 2)]), 3) ??
    numbersOf(properties.get(KEY.color), 3) ??
    numbersOf(properties.get(KEY.material), 17)?.slice(4, 8);
  return channels && [0, 1, 2, 3].map((at) => Math.min(1, Math.max(0, channels[at] ?? 1)));
}

/**
 * Returns a function that merges a part's own properties over those it inherits. Equal results are interned as one
 * object.
 */
export function inheritance(): (outer: Properties, own: Properties) => Properties {
  const byPair = new Map<Properties, Map<Properties, Properties>>();
  const byContent = new Map<string, Properties>();
  const numbers = new Map<Value, number>();

  function numberOf(value: Value): number {
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return numbers.get(value)!;
  }

  function merged(outer: Properties, own: Properties): Properties {
    const all = new Map(outer);
    // A part's own colour must show, whichever key painted the whole.
    if (own.has(KEY.color) || own.has(KEY.material)) {
      for (const key of [KEY.color, KEY.faceColor, KEY.lineColor, KEY.pointColor]) all.delete(key);
    }
    for (const [key, value] of own) all.set(key, value);
    const content = Array.from(
      all,
      ([key, value]) =>
        `${numberOf(key)}:${isSequence(value) ? `<${value.map(numberOf).join()}` : numberOf(value)}`,
    )
      .sort()
      .join(" ");
    if (!byContent.has(content)) byContent.set(content, all);
    return byContent.get(content)!;
  }

  return (outer, own) => {
    if (!byPair.has(outer)) byPair.set(outer, new Map());
    const results = byPair.get(outer)!;
    if (!results.has(own)) results.set(own, merged(outer, own));
    return results.get(own)!;
  };
}
