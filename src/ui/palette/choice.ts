import type { IconNode } from "lucide";
import type { Searchable } from "../../program/search/search.ts";

export interface Choice extends Searchable {
  /** The family, which gives its colour. */
  readonly group: string;
  /** Stands in place of that colour. */
  readonly icon?: IconNode;
  readonly run: () => unknown;
}
