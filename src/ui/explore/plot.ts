import { LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { Row } from "../../explore/study.ts";
import type { Dimension } from "./dimensions.ts";

/** What every view of the results draws. */
export interface Selection {
  readonly dimensions: readonly Dimension[];
  /** Within the brushes and the limits. */
  readonly chosen: readonly Row[];
  readonly others: readonly Row[];
  /** The Pareto front of the chosen rows. */
  readonly front: readonly Row[];
}

/** A view of the results. It fires `pf-load` with a row that was clicked. */
export class Plot extends LitElement {
  @property({ attribute: false }) selection!: Selection;
  /** The design that is loaded in the editor. */
  @property({ attribute: false }) current?: Row;
}
