// The commands that wire, arrange and show the nodes on the canvas.
import {
  AlignHorizontalSpaceAround,
  AlignStartHorizontal,
  AlignStartVertical,
  ArrowRightFromLine,
  ArrowRightToLine,
  CircleAlert,
  Combine,
  EyeOff,
  Group,
  LocateFixed,
  Pin,
  Plus,
  Redo,
  Scissors,
  Search,
  Timer,
  Ungroup,
} from "lucide";
import { lineUp, spaceEvenly } from "../../graph/align.ts";
import type { GraphNode } from "../../graph/document.ts";
import { portsOf } from "../../graph/ports.ts";
import type { Session } from "../state/session.ts";
import { assemble } from "../actions/assembling.ts";
import type { Command } from "./command.ts";
import { findNode, nextProblem, wireFrom, wireInto } from "./keyboard-navigation.ts";
import { groupSelection, setGroup } from "../actions/groups.ts";
import { deleteNodes } from "../actions/nodes.ts";
import { toggleBypass } from "../actions/splicing.ts";

const atLeast = (count: number) => (session: Session) => session.editor.selected.length >= count;
const one = ({ editor: { selected, graph } }: Session): boolean =>
  selected.length === 1 && graph.nodes[selected[0]].type !== "note";

function align(axis: 0 | 1): Command["run"] {
  return ({ editor }) =>
    editor.edit({ type: "move", positions: lineUp(editor.graph, editor.selected, axis, editor.catalogue) });
}

function togglePreview(wanted: GraphNode["preview"]): Command["run"] {
  return ({ editor }) => {
    const preview = editor.selected.every((id) => editor.graph.nodes[id].preview === wanted)
      ? undefined
      : wanted;
    editor.edit(editor.selected.map((id) => ({ type: "update", id, changes: { preview } })));
  };
}

export const canvasCommands = {
  find: { title: "Find in the graph", icon: Search, keys: ["Ctrl+F"], run: findNode },
  problem: { title: "Go to the next problem", icon: CircleAlert, keys: ["F8"], run: nextProblem },
  append: {
    title: "Add a node after this",
    icon: Plus,
    keys: ["A"],
    enabled: one,
    run: ({ editor }) => editor.request({ type: "search", wire: { from: editor.selected[0] } }),
  },
  assemble: {
    title: "Assemble into one shape",
    icon: Combine,
    keys: ["Shift+A"],
    enabled: atLeast(2),
    run: (session) => assemble(session, session.editor.selected),
  },
  wireFrom: {
    title: "Wire the output",
    icon: ArrowRightFromLine,
    keys: ["W"],
    enabled: one,
    run: (session) => wireFrom(session, session.editor.selected[0]),
  },
  wireInto: {
    title: "Wire or unwire an input",
    icon: ArrowRightToLine,
    keys: ["I"],
    enabled: (session) => {
      const { graph, selected, catalogue } = session.editor;
      return one(session) && portsOf(graph, graph.nodes[selected[0]], catalogue).length > 0;
    },
    run: (session) => wireInto(session, session.editor.selected[0]),
  },
  dissolve: {
    title: "Delete and reconnect",
    icon: Scissors,
    keys: ["Shift+Delete", "Shift+Backspace"],
    enabled: atLeast(1),
    run: (session) => deleteNodes(session, session.editor.selected, true),
  },
  bypass: {
    title: "Bypass, or switch back on",
    icon: Redo,
    keys: ["B"],
    enabled: atLeast(1),
    run: toggleBypass,
  },
  pin: {
    title: "Pin or unpin the preview",
    icon: Pin,
    keys: ["P"],
    enabled: atLeast(1),
    run: togglePreview("pinned"),
  },
  hide: {
    title: "Hide or show the preview",
    icon: EyeOff,
    keys: ["H"],
    enabled: atLeast(1),
    run: togglePreview("hidden"),
  },
  locate: {
    title: "Mark in the whole model",
    icon: LocateFixed,
    keys: ["M"],
    enabled: atLeast(1),
    run: ({ evaluation }) => evaluation.previews.toggleHighlight(),
  },
  times: {
    title: "Show or hide node times",
    icon: Timer,
    keys: ["T"],
    run: ({ evaluation: { showsTimes$ } }) => showsTimes$.next(!showsTimes$.value),
  },
  group: {
    title: "Group",
    icon: Group,
    keys: ["G"],
    enabled: atLeast(1),
    run: ({ editor }) => groupSelection(editor),
  },
  ungroup: {
    title: "Ungroup",
    icon: Ungroup,
    keys: ["Shift+G"],
    enabled: ({ editor }) => editor.selected.some((id) => editor.graph.nodes[id].group),
    run: ({ editor }) => setGroup(editor, editor.selected, undefined),
  },
  alignRow: {
    title: "Align in a row",
    icon: AlignStartHorizontal,
    keys: ["Shift+R"],
    enabled: atLeast(2),
    run: align(0),
  },
  alignColumn: {
    title: "Align in a column",
    icon: AlignStartVertical,
    keys: ["Shift+C"],
    enabled: atLeast(2),
    run: align(1),
  },
  space: {
    title: "Space evenly",
    icon: AlignHorizontalSpaceAround,
    keys: ["Shift+E"],
    enabled: atLeast(3),
    run: ({ editor }) =>
      editor.edit({ type: "move", positions: spaceEvenly(editor.graph, editor.selected, editor.catalogue) }),
  },
} satisfies Record<string, Command>;
