import { type GraphNode, wiredInto } from "../../graph/document.ts";
import type { EditorState } from "../state/editor.ts";

/** The tour works on a graph of its own. */
export const LAMP = `DEF height = 4; % slider 3..6 step 0.1 %
DEF pole = CYLINDER:<0.08, height>:16;
DEF globe = T:3:height:(SPHERE:0.7:<12, 24>);
DEF lamp = STRUCT:<pole, globe>;
lamp`;

export interface Step {
  readonly title: string;
  readonly text: string;
  /** The part of the page that it is about. */
  readonly about: "pf-canvas" | "pf-viewport" | "pf-side-panel" | "pf-top-bar";
  /** Whether the user has done what it asks, since the step began. */
  readonly isDone?: (now: EditorState, start: EditorState) => boolean;
}

const nodesOf = ({ history }: EditorState): GraphNode[] => Object.values(history.present.nodes);
const wiresOf = (state: EditorState): number => nodesOf(state).flatMap(wiredInto).length;

export const STEPS: readonly Step[] = [
  {
    title: "Change a parameter",
    text: "Drag the height slider, under Parameters. The lamp follows at once.",
    about: "pf-side-panel",
    isDone: (now, start) => now.history.present.nodes !== start.history.present.nodes,
  },
  {
    title: "See each step",
    text: "Each node is one step, and wires carry values from left to right. Click a node’s title to see only what it makes.",
    about: "pf-canvas",
    isDone: (now, start) => now.selection !== start.selection && now.selection.size > 0,
  },
  {
    title: "Add a node",
    text: "The lamp needs a foot. Double-click an empty spot, type “cone” and press Enter.",
    about: "pf-canvas",
    isDone: (now, start) => nodesOf(now).length > nodesOf(start).length,
  },
  {
    title: "Wire it in",
    text: "Drag from the socket at the Cone’s top right to the node named lamp. Then press Escape to see the whole.",
    about: "pf-canvas",
    isDone: (now, start) => wiresOf(now) > wiresOf(start) && now.selection.size === 0,
  },
  {
    title: "Look around",
    text: "Drag to orbit, and scroll to zoom. The toolbar cuts sections, measures and saves pictures.",
    about: "pf-viewport",
  },
  {
    title: "Take the code",
    text: "The Code tab has this same model as a program, in PLaSM and in other languages.",
    about: "pf-side-panel",
  },
  {
    title: "That is all",
    text: "Every change is saved as you go. Examples has whole designs to take apart, F1 explains every node, and Ctrl+K finds any command.",
    about: "pf-top-bar",
  },
];
