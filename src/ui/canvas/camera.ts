import type { Area } from "rete-area-plugin";
import type { Position } from "../../graph/document.ts";
import type { Point } from "../controls/popup.ts";
import { around, type Box, touches } from "./view-model.ts";

export const ZOOMS = { min: 0.08, max: 2, legible: 0.45 };
/** Room for the toolbars, in pixels. */
const MARGIN = { x: 28, y: 52 };

const MAP = { width: 150, height: 116 };
const MOST_STARTS = 100;
/** So many nodes in view make a fit place to start, however full another is. */
const WELL_FILLED = 4;

export type Framing = Area["transform"];

/** The pan and zoom of the canvas. */
export class Camera {
  constructor(
    private readonly area: Area,
    private readonly container: HTMLElement,
  ) {}

  get framing(): Framing {
    return { ...this.area.transform };
  }

  /** The middle of the view, in the window. */
  get middle(): Point {
    const { left, top, width, height } = this.container.getBoundingClientRect();
    return { x: left + width / 2, y: top + height / 2 };
  }

  /** The part of the canvas that is in view. */
  get view(): Box {
    const [{ clientWidth, clientHeight }, { x, y, k }] = [this.container, this.framing];
    return { left: -x / k, top: -y / k, right: (clientWidth - x) / k, bottom: (clientHeight - y) / k };
  }

  set(framing: Framing): void {
    Object.assign(this.area.transform, framing);
    void this.area.translate(framing.x, framing.y);
  }

  covers({ x, y }: Point): boolean {
    const { left, top, right, bottom } = this.container.getBoundingClientRect();
    return x >= left && x <= right && y >= top && y <= bottom;
  }

  toCanvas(point: Point): Point {
    const [{ left, top }, { x, y, k }] = [this.container.getBoundingClientRect(), this.framing];
    return { x: (point.x - left - x) / k, y: (point.y - top - y) / k };
  }

  /** The place for a node at a point of the window. */
  positionOf(inWindow: Point): Position {
    const { x, y } = this.toCanvas(inWindow);
    return [Math.round(x), Math.round(y)];
  }

  /** What is under a point of the window stays there. */
  zoomBy(factor: number, about = this.middle): void {
    const [{ x, y, k: before }, fixed] = [this.framing, this.toCanvas(about)];
    const k = Math.min(ZOOMS.max, Math.max(ZOOMS.min, before * factor));
    this.set({ x: x + fixed.x * (before - k), y: y + fixed.y * (before - k), k });
  }

  panBy(dx: number, dy: number): void {
    const { x, y, k } = this.framing;
    this.set({ x: x + dx, y: y + dy, k });
  }

  toWindow(point: Point): Point {
    const [{ left, top }, { x, y, k }] = [this.container.getBoundingClientRect(), this.framing];
    return { x: left + x + point.x * k, y: top + y + point.y * k };
  }

  /** Shows all of `box`, at no more than `most`. */
  fit({ left, top, right, bottom }: Box, most = 1): void {
    const { clientWidth, clientHeight } = this.container;
    const k = Math.min(
      most,
      (clientWidth - 2 * MARGIN.x) / (right - left),
      (clientHeight - 2 * MARGIN.y) / (bottom - top),
    );
    this.centre({ x: (left + right) / 2, y: (top + bottom) / 2 }, Math.max(k, ZOOMS.min));
  }

  /** Shows all the boxes if they can then be read, and otherwise the leftmost stretch that is well filled. */
  introduce(boxes: readonly Box[]): void {
    const whole = around(boxes);
    this.fit(whole);
    if (this.framing.k >= ZOOMS.legible) return;
    const k = 0.8;
    const { clientWidth, clientHeight } = this.container;
    const [width, height] = [(clientWidth - MARGIN.x) / k, (clientHeight - 2 * MARGIN.y) / k];
    const spare = Math.max(0, height - (whole.bottom - whole.top)) / 2;
    const starts = boxes.toSorted((a, b) => a.left - b.left || a.top - b.top).slice(0, MOST_STARTS);
    const views = starts.map(({ left, top: level }) => {
      const wanted = Math.max(whole.top, Math.min(level - height / 3, whole.bottom - height)) - spare;
      // What starts the stretch must not lie under the toolbar.
      const cut = starts.find(
        (box) => box.left === left && box.top < wanted && box.bottom > wanted - MARGIN.y / k,
      );
      const top = cut?.top ?? wanted;
      const view = { left, top, right: left + width, bottom: top + height };
      return { left, top, count: boxes.filter((box) => touches(view, box)).length };
    });
    const most = Math.max(...views.map(({ count }) => count));
    const { left, top } = views.find(({ count }) => count >= Math.min(WELL_FILLED, most / 2))!;
    this.set({ x: MARGIN.x - left * k, y: MARGIN.y - top * k, k });
  }

  /** Moves no more than it must to show `box`. */
  include(box: Box): void {
    const { clientWidth, clientHeight } = this.container;
    const { x, y, k } = this.framing;
    const across = [MARGIN.x - box.left * k, clientWidth - MARGIN.x - box.right * k];
    const down = [MARGIN.y - box.top * k, clientHeight - MARGIN.y - box.bottom * k];
    if (across[0] > across[1] || down[0] > down[1]) return this.fit(box, k);
    const within = (value: number, [least, most]: number[]): number => Math.min(most, Math.max(least, value));
    const left = within(x, across);
    // The map stands in the lower right corner.
    if (left > across[1] - MAP.width) down[1] = Math.max(down[0], down[1] - MAP.height);
    this.set({ x: left, y: within(y, down), k });
  }

  centre({ x, y }: Point, k = this.framing.k): void {
    const { clientWidth, clientHeight } = this.container;
    this.set({ x: Math.round(clientWidth / 2 - x * k), y: Math.round(clientHeight / 2 - y * k), k });
  }
}
