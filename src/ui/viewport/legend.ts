// The legend of the clouds' colours.
import { html, nothing } from "lit";
import { show } from "../../fl/show.ts";
import { attributeOf, chosenAmong, type Colouring } from "../../scene/colouring.ts";
import type { CloudEntry, Span } from "../../scene/scene.ts";
import { CLASSES, GREYS, HUES, RAMP } from "./cloud-palette.ts";
import type { CloudTiles } from "./cloud-tiles.ts";

type Row =
  | {
      readonly kind: "ramp";
      readonly title: string;
      readonly span: Span;
      readonly colours: readonly string[];
    }
  | { readonly kind: "swatch"; readonly title: string; readonly colour: string };

const hex = (colour: number): string => `#${colour.toString(16).padStart(6, "0")}`;
const rgb = (shares: readonly number[]): string =>
  `rgb(${shares.map((share) => Math.round(255 * share)).join()})`;
const hue = (number: number): string =>
  rgb(HUES.phases.map((phase) => HUES.mean + HUES.amplitude * Math.cos(HUES.step * number + phase)));

const GREY_RAMP = Array.from({ length: 9 }, (_, stop) =>
  rgb(Array(3).fill(GREYS.darkest + (GREYS.lightest - GREYS.darkest) * Math.sqrt(stop / 8))),
);

function classRow(code: number): Row {
  const [name, colour] = CLASSES.at(code) ?? [];
  return {
    kind: "swatch",
    title: `${code} ${name ?? ""}`,
    colour: colour === undefined ? hue(code) : hex(colour),
  };
}

function rowsOf(clouds: CloudTiles, entry: CloudEntry, name: string): Row[] {
  const colouring: Colouring = chosenAmong(entry.colourings, clouds.colouring);
  const tiles = clouds.shownOf(entry);
  if (colouring === "rgb") return [];
  if (colouring === "cloud")
    return [{ kind: "swatch", title: name, colour: hue(clouds.entries.indexOf(entry)) }];
  if (colouring === "height")
    return [{ kind: "ramp", title: "Height", span: entry.heights, colours: RAMP.map(hex) }];
  if (colouring === "class") return [...new Set(tiles.flatMap(({ classes }) => classes))].map(classRow);
  const attribute = attributeOf(colouring);
  const span = tiles.find(({ measured }) => measured === (attribute ?? "intensity"))?.span;
  const colours = attribute === undefined ? GREY_RAMP : RAMP.map(hex);
  return span ? [{ kind: "ramp", title: attribute ?? "Intensity", span, colours }] : [];
}

/** With three digits of the span's length. */
function endOf([low, high]: Span, end: number): string {
  const decimals = 2 - Math.floor(Math.log10(high - low || Math.abs(end) || 1));
  return show(Number(end.toFixed(Math.min(Math.max(decimals, 0), 20))) + 0);
}

function rowView(row: Row): unknown {
  if (row.kind === "swatch")
    return html`<li><i style="background: ${row.colour}"></i><span class="clipped">${row.title}</span></li>`;
  const { title, span, colours } = row;
  return html`<li>
    <span class="clipped muted">${title}</span> ${endOf(span, span[0])}
    <i class="ramp" style="background: linear-gradient(to right, ${colours.join()})"></i>
    ${endOf(span, span[1])}
  </li>`;
}

/** `names` are by the clouds' ids. Clouds that are coloured alike share their rows. */
export function legend(clouds: CloudTiles, names: Readonly<Record<string, string>> = {}): unknown {
  const all = clouds.entries.flatMap((entry, at) =>
    rowsOf(clouds, entry, names[entry.id] ?? `Cloud ${at + 1}`),
  );
  const rows = [...new Map(all.map((row) => [JSON.stringify(row), row])).values()];
  if (rows.length === 0) return nothing;
  rows.sort((a, b) => a.title.localeCompare(b.title, "en", { numeric: true }));
  return html`<ul class="card legend" aria-label="Legend" tabindex="0">
    ${rows.map(rowView)}
  </ul>`;
}
