import { GitCommitHorizontal, Plus, Unlink } from "lucide";
import type { Position } from "../../graph/document.ts";
import { addReroute } from "../actions/splicing.ts";
import type { MenuItem } from "../base/menu-item.ts";
import type { Point } from "../controls/popup.ts";
import { showPalette } from "../palette/palette.ts";
import type { Session } from "../state/session.ts";
import type { Wire } from "./view-model.ts";

/** What can be done to a wire at one place, which is `inWindow` in the window and `at` on the canvas. */
export function wireMenu(
  session: Session,
  { source, slot }: Wire,
  inWindow: Point,
  at: Position,
): MenuItem[][] {
  const insert = (): void => showPalette(session, inWindow, { at, wire: { from: source }, before: slot });
  const remove = (): void => session.editor.edit({ type: "disconnect", slot });
  return [
    [
      { title: "Insert a node", icon: Plus, run: insert },
      { title: "Add a reroute", icon: GitCommitHorizontal, run: () => addReroute(session, slot, at) },
      { title: "Remove the wire", icon: Unlink, run: remove },
    ],
  ];
}
