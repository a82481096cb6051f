// The design report: one HTML file with no script, which fetches nothing.
import { elementsOf, NO_KIND, storeysOf } from "../../building/elements.ts";
import { isQuantityTable, isTable, type Table } from "../../building/table.ts";
import { takeOff, talliesOf } from "../../building/takeoff.ts";
import { show } from "../../fl/show.ts";
import type { Value } from "../../fl/value.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { box, measure } from "../../geometry/hpc/measure.ts";
import { escaped } from "../text/markup.ts";
import { inSpace } from "../mesh/mesh.ts";
import { type Drawing, drawingAt, PLAN_HEIGHT, usualCut } from "../sheet/section-drawing.ts";
import { paperScale, svgOf } from "../sheet/svg.ts";
import type { Cut, Pieces, WriteOptions } from "../io/write-options.ts";
import { STYLES } from "./styles.ts";
import { numberText, tableHtml } from "./tables.ts";
import { type View, viewOf } from "./view.ts";

const VIEWS: readonly View[] = [
  { title: "From the south-east", from: [0.62, -1, 0.68], pixels: 1300 },
  { title: "South elevation", from: [0, -1, 0], pixels: 600 },
  { title: "East elevation", from: [1, 0, 0], pixels: 600 },
  { title: "From above", from: [0, 0, 1], pixels: 600 },
];
/** The room for a drawing on the page, in centimetres. */
const [ACROSS, DOWN] = [18, 20];
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const heading = (title: string): string =>
  `<h2>${escaped(title.replace(/^./, (first) => first.toUpperCase()))}</h2>\n`;
const figure = (svg: string, caption: string): string =>
  `<figure>${svg}<figcaption>${escaped(caption)}</figcaption></figure>\n`;

export function* writeReport(value: Value, { name, cut, design }: WriteOptions): Pieces {
  const shape = value instanceof Hpc && !value.isEmpty && value.rn <= 3 ? inSpace(value) : undefined;
  const outputs = design?.outputs ?? [];
  const tables = outputs.filter((output): output is [string, Table] => typeof output[1] !== "string");
  const lines = outputs.filter((output): output is [string, string] => typeof output[1] === "string");
  yield `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="${POLICY}">\n`;
  yield `<meta name="viewport" content="width=device-width">\n<title>${escaped(name)}</title>\n<style>${STYLES}</style>\n`;
  yield `<main>\n<h1>${escaped(name)}</h1>\n<p class="note">Design report${value instanceof Hpc ? sizeOf(value) : ""}</p>\n`;
  if (design?.description) yield `<p>${escaped(design.description.replace(/(?<=\S)\n(?=\S)/g, " "))}</p>\n`;
  if (shape && !isFlat(shape))
    yield `<div class="views">${VIEWS.map((view) => figure(viewOf(shape, view), view.title)).join("")}</div>\n`;
  if (design?.parameters.length)
    yield heading("Parameters") + tableHtml([["Name", "Value"], ...design.parameters]);
  if (lines.length > 0) yield heading("Outputs") + tableHtml([["Name", "Value"], ...lines]);
  if (shape) yield* drawings(shape, cut);
  else if (!isTable(value)) yield `${heading("Result")}<pre>${escaped(show(value, 2000))}</pre>\n`;
  else if (!tables.some(([, table]) => JSON.stringify(table) === JSON.stringify(value)))
    yield heading("Result") + tableHtml(value);
  if (shape && !tables.some(([, table]) => isQuantityTable(table)))
    yield heading("Quantities") + tableHtml(quantitiesOf(shape));
  tables.sort(([, a], [, b]) => Number(isQuantityTable(b)) - Number(isQuantityTable(a)));
  for (const [title, table] of tables) yield heading(title) + tableHtml(table);
  if (design) yield `${heading("Code")}<pre>${escaped(design.code)}</pre>\n`;
  yield "</main>\n</html>\n";
}

function isFlat(shape: Hpc): boolean {
  const { min, max } = box(shape)!;
  return min[2] === max[2];
}

function sizeOf(shape: Hpc): string {
  const bounds = box(shape);
  if (!bounds || shape.rn > 3) return "";
  const sides = bounds.max.map((high, axis) => numberText(high - bounds.min[axis]));
  return ` · ${sides.join(" × ")} m${shape.dim > 0 ? ` · ${numberText(measure(shape))} m${["", "²", "³"][shape.dim - 1]}` : ""}`;
}

/** Less the columns that say nothing, such as the costs. */
function quantitiesOf(shape: Hpc): Table {
  const isBuilding = talliesOf(shape).some(({ kind }) => kind !== NO_KIND);
  const [headings, ...rows] = takeOff(shape, isBuilding ? ["kind", "material"] : ["kind"]);
  const shown = isBuilding ? rows : [["Parts", ...rows[0].slice(1)]];
  const isUsed = headings.map((_, at) => shown.some((row) => row[at]));
  return [headings.filter((_, at) => isUsed[at]), ...shown.map((row) => row.filter((_, at) => isUsed[at]))];
}

/** Two plans with the same outlines, to the millimetre, are one. */
function fingerprintOf({ figures, labels }: Drawing): string {
  const corners = figures.map(({ layer, regions, paths }) => {
    const points = [...regions.flat(2), ...paths.flat()].map((point) =>
      point.map((x) => Math.round(1000 * x + 0.123)).join(),
    );
    return `${layer} ${points.sort().join(" ")}`;
  });
  return [...corners, ...labels.map(({ lines }) => lines.join())].sort().join("\n");
}

/** A plan for each run of storeys that are alike. */
function storeyPlans(shape: Hpc): { title: string; drawing: Drawing }[] {
  const runs: { names: string[]; drawing: Drawing; fingerprint: string }[] = [];
  for (const { name, elevation } of storeysOf(elementsOf(shape))) {
    const drawing = drawingAt(shape, { axis: 2, at: elevation + PLAN_HEIGHT });
    if (!drawing) continue;
    const fingerprint = fingerprintOf(drawing);
    if (runs.at(-1)?.fingerprint === fingerprint) runs.at(-1)!.names.push(name);
    else runs.push({ names: [name], drawing, fingerprint });
  }
  return runs.map(({ names, drawing }) => ({
    title: names.length > 1 ? `${names[0]} to ${names.at(-1)}` : names[0],
    drawing,
  }));
}

function* drawings(shape: Hpc, asked?: Cut): Pieces {
  const { min, max } = box(shape)!;
  const sheets = storeyPlans(shape);
  const cuts = sheets.length > 0 ? [] : [usualCut(shape)];
  // A plan is often symmetric, and a cut through its very middle would run along a wall.
  if (asked ?? !isFlat(shape)) cuts.push(asked ?? { axis: 1, at: min[1] + 0.37 * (max[1] - min[1]) });
  for (const cut of cuts) {
    const drawing = drawingAt(shape, cut);
    const title = `${cut.axis === 2 ? "Plan" : "Section"} at ${"xyz"[cut.axis]} = ${numberText(cut.at)}`;
    if (drawing) sheets.push({ title, drawing });
  }
  if (sheets.length > 0) yield heading("Plans and sections");
  for (const { title, drawing } of sheets) {
    const scale = paperScale(drawing, ACROSS, DOWN);
    const ratio = scale < 1 ? `${numberText(1 / scale)}:1` : `1:${scale}`;
    yield figure([...svgOf(drawing, title, scale)].join(""), `${title} · ${ratio}`);
  }
}
