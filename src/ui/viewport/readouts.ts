// The overlays that depend on the camera: names, the measuring line and the state of a walk.
import { html, nothing, svg } from "lit";
import { ArrowDown, ArrowUp } from "lucide";
import { Vector3 } from "three";
import { show } from "../../fl/show.ts";
import type { NameLabel } from "../../scene/scene.ts";
import { iconButton } from "../base/icon.ts";
import type { Renderer } from "./renderer.ts";
import type { WalkControls } from "./walk-controls.ts";

/** The picture is in float32, so digits finer than a millionth of the model mean nothing. */
function rounder({ box }: Renderer): (length: number) => string {
  const decimals = 4 - Math.floor(Math.log10(box.min.distanceTo(box.max) || 1));
  return (length) => show(Number(length.toFixed(Math.min(Math.max(decimals, 0), 20))) + 0);
}

/** The pixel at which a point is drawn; undefined if it is behind the camera. */
function pixelOf({ camera, shared }: Renderer, point: Vector3): [x: number, y: number] | undefined {
  if (!camera.isOrthographic && point.clone().applyMatrix4(camera.matrixWorldInverse).z >= 0)
    return undefined;
  const [{ x, y }, { x: width, y: height }] = [point.clone().project(camera), shared.resolution.value];
  return [((x + 1) * width) / 2, ((1 - y) * height) / 2];
}

/** The space that a name takes, in pixels. */
const NAME = { height: 15, letter: 6, padding: 6 };

/** A name that is cut away by the section, or would overlap an earlier one, is left out. */
export function nameLabels(
  renderer: Renderer,
  names: readonly NameLabel[],
  areUnderNumbers: boolean,
): unknown {
  const placed: { text: string; x: number; y: number; half: number }[] = [];
  const { cut } = renderer;
  for (const { text, at } of names) {
    const point = new Vector3(...at);
    const pixel = cut && cut.distanceToPoint(point) > 0 ? undefined : pixelOf(renderer, point);
    if (!pixel) continue;
    const [x, y, half] = [
      pixel[0],
      pixel[1] + (areUnderNumbers ? NAME.height : 0),
      (text.length * NAME.letter + NAME.padding) / 2,
    ];
    if (
      placed.every(
        (other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) > NAME.height,
      )
    )
      placed.push({ text, x, y, half });
  }
  return html`<div class="labels names" role="group" aria-label="Names">
    ${placed.map(({ text, x, y }) => html`<span style="left: ${x}px; top: ${y}px">${text}</span>`)}
  </div>`;
}

export function measureLine(renderer: Renderer, ends: readonly Vector3[]): unknown {
  const marks = ends.map((end) => pixelOf(renderer, end)).filter((pixel) => pixel !== undefined);
  return html`<svg class="labels tape" aria-hidden="true">
    <polyline points=${marks.join(" ")} />
    ${marks.map(([x, y]) => svg`<circle cx=${x} cy=${y} r="4" />`)}
  </svg>`;
}

export function measurement(renderer: Renderer, [from, to]: readonly Vector3[]): unknown {
  const round = rounder(renderer);
  const parts =
    to && [...to.clone().sub(from)].map((part, axis) => `Δ${"xyz"[axis]} ${round(Math.abs(part))}`);
  const hint = from
    ? `From <${[...from].map(round).join(", ")}>. Click another point.`
    : "Click two points. Corners snap.";
  return html`<div class="card row" role="group" aria-label="Measurement" aria-live="polite">
    ${to ? html`<span><strong>${round(from.distanceTo(to))}</strong></span>` : nothing}
    <span class="muted">${parts ? parts.join(" · ") : hint}</span>
  </div>`;
}

export function walkingControls(renderer: Renderer, walker: WalkControls): unknown {
  const climb = (way: 1 | -1): void => {
    walker.climb(way);
    walker.focus();
  };
  return html`<div class="card row" role="group" aria-label="Walking">
    <span class="muted">Arrows walk, a drag looks, a click goes</span>
    <span>Floor at ${rounder(renderer)(walker.level)}</span>
    ${iconButton(ArrowUp, "Go up a floor", () => climb(1))}
    ${iconButton(ArrowDown, "Go down a floor", () => climb(-1))}
  </div>`;
}
