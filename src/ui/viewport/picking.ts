import type { Numbering } from "../../scene/scene.ts";
import { toggled } from "../base/toggled.ts";
import type { IdBuffer, Label } from "./id-buffer.ts";
import type { Renderer } from "./renderer.ts";

const MAX_LABELS = 400;

/** Strong enough against every tint of a cell, in either theme. */
const PICKED_COLOUR = 0x4d86ff;

/** The numbers of the cells in view, and the cells that the user has picked. Cells count from 0. */
export class Picking {
  numbering?: Numbering;
  picked: ReadonlySet<number> = new Set();
  labels: readonly Label[] = [];

  private ids?: IdBuffer;

  constructor(
    private readonly renderer: Renderer,
    private readonly redraw: () => void,
  ) {}

  /** The picked cells numbered from 1, as SUBCOMPLEX takes them. */
  get numbers(): number[] {
    return [...this.picked].map((cell) => cell + 1).sort((a, b) => a - b);
  }

  /** Picks outlast a change that only moves cells, but not one that renumbers them. */
  setNumbering(numbering: Numbering | undefined, isNew: boolean): void {
    const isSame =
      !isNew && numbering?.dim === this.numbering?.dim && numbering?.count === this.numbering?.count;
    this.numbering = numbering;
    if (this.picked.size > 0) this.pick(isSame ? this.picked : new Set());
  }

  /** Call it after each frame. */
  update(): void {
    this.ids = this.numbering && this.renderer.readIdBuffer();
    this.labels = this.ids?.labels(this.picked, MAX_LABELS) ?? [];
  }

  cellAt({ offsetX, offsetY }: MouseEvent): number | undefined {
    return this.ids?.cellNear(offsetX, offsetY);
  }

  toggleAt(event: MouseEvent): void {
    const cell = this.cellAt(event);
    if (cell !== undefined) this.pick(toggled(this.picked, cell));
  }

  clear(): void {
    this.pick(new Set());
  }

  private pick(cells: ReadonlySet<number>): void {
    this.picked = cells;
    this.renderer.batches.highlight(cells, PICKED_COLOUR);
    this.redraw();
  }
}
