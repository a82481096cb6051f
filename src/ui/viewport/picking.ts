import type { Numbering } from "../../scene/scene.ts";
import { toggled } from "../toggled.ts";
import type { CellMap, Label } from "./cell-map.ts";
import type { Display } from "./display.ts";

const MOST_LABELS = 400;

/** Strong enough against every tint of a cell, in either theme. */
const PICKED_COLOUR = 0x4d86ff;

/** The numbers of the cells in view, and the cells that the user has picked. Cells count from 0. */
export class Picking {
  numbering?: Numbering;
  picked: ReadonlySet<number> = new Set();
  labels: readonly Label[] = [];

  private map?: CellMap;

  constructor(private readonly display: Display) {}

  /** The picked cells as SUBCOMPLEX wants them. */
  get numbers(): number[] {
    return [...this.picked].map((cell) => cell + 1).sort((a, b) => a - b);
  }

  /** Picks outlast a change that only moves cells, but not one that renumbers them. */
  see(numbering: Numbering | undefined, isNew: boolean): void {
    const isSame =
      !isNew && numbering?.dim === this.numbering?.dim && numbering?.count === this.numbering?.count;
    this.numbering = numbering;
    if (this.picked.size > 0) this.pick(isSame ? this.picked : new Set());
  }

  /** Call it after each picture. */
  locate(): void {
    this.map = this.numbering && this.display.stage.mapCells();
    this.labels = this.map?.labels(this.picked, MOST_LABELS) ?? [];
  }

  cellAt({ offsetX, offsetY }: MouseEvent): number | undefined {
    return this.map?.cellNear(offsetX, offsetY);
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
    this.display.stage.model.highlight(cells, PICKED_COLOUR);
    this.display.redraw();
  }
}
