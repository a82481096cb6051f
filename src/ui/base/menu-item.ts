import type { IconNode } from "lucide";

export interface MenuItem {
  readonly title: string;
  readonly icon: IconNode;
  /** Fills the icon. */
  readonly color?: string;
  readonly hint?: string;
  /** Prose, below the title. */
  readonly detail?: string;
  readonly run: () => void;
}
