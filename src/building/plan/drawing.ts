// A drawing as a shape: its lines by layer, and its texts as points that have a name.
import { PlasmError } from "../../fl/error.ts";
import { quote } from "../../fl/show.ts";
import type { Value } from "../../fl/value.ts";
import { changeElements } from "../../geometry/hpc/elements.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { pointSet, polylines } from "../../geometry/primitives/lines.ts";
import { KEY } from "../../geometry/hpc/properties.ts";
import { flatten, gather, instances } from "../../geometry/hpc/walk.ts";
import { textAt } from "../elements.ts";
import type { Xy } from "../../geometry/maths/vector2.ts";

export interface Label {
  readonly text: string;
  readonly at: Xy;
  readonly layer?: string;
}

export interface Drawing {
  /** The polylines of each layer. A layer within another is named `outer/inner`. */
  readonly layers: ReadonlyMap<string, readonly (readonly Xy[])[]>;
  readonly labels: readonly Label[];
  /** Metres in one unit. */
  readonly unit: number;
  /** Set for a drawing on paper, which has a scale, and whose y runs down from the top of a page this high. */
  readonly pageBottom?: number;
}

const onLayer = (shape: Hpc, layer?: string): Hpc =>
  layer ? shape.tagged(new Map([[KEY.layer, layer]])) : shape;

export function linesOf({ layers }: Drawing): Hpc {
  return gather(
    Array.from(layers, ([layer, lines]) => onLayer(polylines(lines), layer)),
    2,
  );
}

export function withLabels(lines: Hpc, labels: readonly Label[]): Hpc {
  const marks = labels.map(({ text, at, layer }) =>
    onLayer(pointSet([at]).tagged(new Map<string, Value>([[KEY.name, text]])), layer),
  );
  return gather([lines, ...marks], 2);
}

export function labelsOf(shape: Hpc): Label[] {
  return flatten(shape).flatMap(({ complex: { dim, points }, properties }) => {
    const text = textAt(properties, KEY.name);
    if (dim > 0 || text === undefined) return [];
    return [{ text, at: [points[0], points[1] ?? 0] as const, layer: textAt(properties, KEY.layer) }];
  });
}

/** In metres with y up, from a drawing at 1 : `scale`. One that is not on paper is at full size already. */
export function planOf(drawing: Drawing, scale: number): Hpc {
  const { unit, pageBottom } = drawing;
  const factor = pageBottom === undefined ? unit : unit * scale;
  return withLabels(linesOf(drawing), drawing.labels).placed({
    n: 2,
    linear: Float64Array.of(factor, 0, 0, pageBottom === undefined ? factor : -factor),
    shift: Float64Array.of(0, factor * (pageBottom ?? 0)),
  });
}

export function layerNames(shape: Hpc): string[] {
  const names = instances(shape).flatMap(({ properties }) => textAt(properties, KEY.layer) ?? []);
  return [...new Set(names)].sort();
}

export function listed(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, 12).map(quote).join(", ") + (distinct.length > 12 ? ", …" : "");
}

/** The parts on some layers, and on the layers within those. */
export function pickLayers(shape: Hpc, wanted: readonly string[]): Hpc {
  const isOn = (layer: string, name: string): boolean =>
    `/${layer.toLowerCase()}/`.includes(`/${name.toLowerCase()}/`);
  const present = layerNames(shape);
  const missing = wanted.find((name) => !present.some((layer) => isOn(layer, name)));
  if (missing !== undefined) {
    const others = present.length > 0 ? `The layers are ${listed(present)}` : "The drawing has no layers";
    throw new PlasmError(`nothing is drawn on a layer ${quote(missing)}. ${others}`);
  }
  return changeElements(shape, ({ part, properties }) =>
    wanted.some((name) => isOn(textAt(properties, KEY.layer) ?? "", name)) ? part : Hpc.empty(part.rn),
  );
}
