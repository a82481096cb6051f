import type { IconNode } from "lucide";
import type { Session } from "../state/session.ts";

export interface Command {
  readonly title: string;
  readonly icon: IconNode;
  /** Such as `Ctrl+Shift+Z`. On a Mac, Ctrl stands for Command. */
  readonly keys?: readonly string[];
  readonly enabled?: (session: Session) => boolean;
  readonly run: (session: Session) => void;
}
