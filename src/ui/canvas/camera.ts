import type { Area } from "rete-area-plugin";
import type { Point } from "../controls/popup.ts";
import type { Box } from "./drawing.ts";

export const ZOOMS = { min: 0.08, max: 2, legible: 0.45 };
/** Room for the toolbars, in pixels. */
const MARGIN = { x: 28, y: 52 };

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

  zoomBy(factor: number): void {
    const k = Math.min(ZOOMS.max, Math.max(ZOOMS.min, this.framing.k * factor));
    this.centre(this.toCanvas(this.middle), k);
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

  /** Shows all of `whole` if it can then be read, and otherwise as much as can be, from `start` on. */
  introduce(whole: Box, start: Box): void {
    this.fit(whole);
    if (this.framing.k >= ZOOMS.legible) return;
    const k = 0.8;
    const spare = this.container.clientHeight - (whole.bottom - whole.top) * k;
    this.set({ x: MARGIN.x - start.left * k, y: Math.max(spare / 2, MARGIN.y) - whole.top * k, k });
    this.include(start);
  }

  /** Moves no more than it must to show `box`. */
  include(box: Box): void {
    const { clientWidth, clientHeight } = this.container;
    const { x, y, k } = this.framing;
    const across = [MARGIN.x - box.left * k, clientWidth - MARGIN.x - box.right * k];
    const down = [MARGIN.y - box.top * k, clientHeight - MARGIN.y - box.bottom * k];
    if (across[0] > across[1] || down[0] > down[1]) return this.fit(box, k);
    const within = (value: number, [least, most]: number[]): number => Math.min(most, Math.max(least, value));
    this.set({ x: within(x, across), y: within(y, down), k });
  }

  centre({ x, y }: Point, k = this.framing.k): void {
    const { clientWidth, clientHeight } = this.container;
    this.set({ x: Math.round(clientWidth / 2 - x * k), y: Math.round(clientHeight / 2 - y * k), k });
  }
}
