// What the user can ask for by a key, a button or a menu. The sheet of shortcuts is made from this table.
import type { TemplateResult } from "lit";
import {
  Archive,
  ArchiveRestore,
  BookOpen,
  Box,
  ChartScatter,
  Code,
  Command as CommandKey,
  Copy,
  CopyPlus,
  CornerLeftUp,
  Download,
  FilePlus,
  FolderOpen,
  FolderUp,
  Gauge,
  GraduationCap,
  HardDrive,
  History,
  Images,
  Keyboard,
  Maximize,
  Network,
  Package,
  Pencil,
  Plus,
  Redo2,
  Share2,
  SquareArrowOutUpRight,
  SquareDashedMousePointer,
  SquareFunction,
  SunMoon,
  Trash2,
  Undo2,
  Upload,
} from "lucide";
import { type GraphNode, nodesIn } from "../../graph/document.ts";
import { tidy } from "../../graph/layout.ts";
import type { MenuItem } from "../base/menu-item.ts";
import { isTyping } from "../base/events.ts";
import { backUp, restoreChosen } from "../actions/backup.ts";
import { exportBundle } from "../actions/export-bundle.ts";
import { importChosen } from "../actions/import-files.ts";
import { iconButton } from "../base/icon.ts";
import { showPicker } from "../palette/palette.ts";
import type { Request, Sheet } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import { toggleTheme } from "../base/theme.ts";
import type { Command } from "./command.ts";
import { canvasCommands } from "./canvas-commands.ts";
import { copySelection, duplicateSelection } from "../actions/clipboard.ts";
import { collapseSelection } from "../actions/functions.ts";
import { deleteNodes, goInside } from "../actions/nodes.ts";

const some = ({ editor }: Session): boolean => editor.selected.length > 0;
const only = ({ editor: { selected, graph } }: Session): GraphNode | undefined =>
  selected.length === 1 ? graph.nodes[selected[0]] : undefined;
const ask = (request: Request) => (session: Session) => session.editor.request(request);
const show = (sheet: Sheet): Command["run"] => ask({ type: "sheet", sheet });

const table = {
  search: { title: "Add a node", icon: Plus, keys: ["Space"], run: ask({ type: "search" }) },
  undo: {
    title: "Undo",
    icon: Undo2,
    keys: ["Ctrl+Z"],
    enabled: ({ editor }) => editor.state.history.past.length > 0,
    run: ({ editor }) => editor.undo(),
  },
  redo: {
    title: "Redo",
    icon: Redo2,
    keys: ["Ctrl+Shift+Z", "Ctrl+Y"],
    enabled: ({ editor }) => editor.state.history.future.length > 0,
    run: ({ editor }) => editor.redo(),
  },
  selectAll: {
    title: "Select all",
    icon: SquareDashedMousePointer,
    keys: ["Ctrl+A"],
    run: ({ editor }) => editor.select(nodesIn(editor.graph, editor.scope).map(([id]) => id)),
  },
  rename: {
    title: "Rename",
    icon: Pencil,
    keys: ["F2"],
    enabled: (session) => only(session) !== undefined,
    run: ({ editor }) => editor.request({ type: "focus", id: editor.selected[0], part: "label" }),
  },
  copy: {
    title: "Copy",
    icon: Copy,
    enabled: some,
    run: (session) => navigator.clipboard.writeText(copySelection(session)),
  },
  duplicate: { title: "Duplicate", icon: CopyPlus, keys: ["Ctrl+D"], enabled: some, run: duplicateSelection },
  delete: {
    title: "Delete",
    icon: Trash2,
    keys: ["Delete", "Backspace"],
    enabled: some,
    run: (session) => deleteNodes(session, session.editor.selected),
  },
  collapse: {
    title: "Collapse into a function",
    icon: SquareFunction,
    keys: ["Ctrl+G"],
    enabled: some,
    run: collapseSelection,
  },
  enter: {
    title: "Open the function",
    icon: SquareArrowOutUpRight,
    keys: ["Enter"],
    enabled: (session) => only(session)?.type === "call",
    run: (session) => goInside(session, session.editor.selected[0]),
  },
  leave: {
    title: "Deselect, or leave the function",
    icon: CornerLeftUp,
    keys: ["Escape"],
    run: ({ editor }) => {
      if (editor.selected.length > 0) editor.select([]);
      else if (editor.scope !== undefined) editor.enter(editor.graph.functions[editor.scope].scope);
    },
  },
  tidy: {
    title: "Tidy the layout",
    icon: Network,
    keys: ["L"],
    run: ({ editor }) => {
      editor.edit({ type: "move", positions: tidy(editor.graph, editor.scope, editor.catalogue) });
      editor.request({ type: "frame" });
    },
  },
  frame: { title: "Show all nodes", icon: Maximize, keys: ["Home"], run: ask({ type: "frame" }) },
  ...canvasCommands,
  create: { title: "New graph", icon: FilePlus, run: ({ workspace }) => workspace.create() },
  graphs: { title: "Your graphs", icon: FolderOpen, keys: ["Ctrl+O"], run: show("graphs") },
  versions: { title: "Versions", icon: History, run: show("versions") },
  backUp: { title: "Back up everything", icon: Archive, run: backUp },
  restore: { title: "Restore a backup", icon: ArchiveRestore, run: restoreChosen },
  import: { title: "Import a file", icon: Upload, run: (session) => importChosen(session, "files") },
  importFolder: {
    title: "Import a folder",
    icon: FolderUp,
    run: (session) => importChosen(session, "folder"),
  },
  files: { title: "Stored files", icon: HardDrive, run: show("files") },
  limits: { title: "Limits", icon: Gauge, run: show("limits") },
  bundle: { title: "Export a bundle with its files", icon: Package, run: exportBundle },
  export: {
    title: "Export .graph.json",
    icon: Download,
    keys: ["Ctrl+S"],
    run: ({ workspace }) => workspace.download(),
  },
  exportCode: { title: "Export the code", icon: Code, run: ask({ type: "code" }) },
  exportModel: { title: "Export model", icon: Box, keys: ["Ctrl+E"], run: show("exportModel") },
  examples: { title: "Examples", icon: Images, run: show("examples") },
  explore: {
    title: "Explore designs and variants",
    icon: ChartScatter,
    run: ({ editor: { exploring$ } }) => exploring$.next(!exploring$.value),
  },
  share: { title: "Share a link", icon: Share2, run: show("share") },
  tour: { title: "Take the tour", icon: GraduationCap, run: ask({ type: "tour" }) },
  theme: { title: "Switch theme", icon: SunMoon, run: toggleTheme },
  palette: { title: "Find a command", icon: CommandKey, keys: ["Ctrl+K"], run: showCommands },
  reference: { title: "Node reference", icon: BookOpen, keys: ["F1"], run: show("reference") },
  shortcuts: { title: "Shortcuts", icon: Keyboard, keys: ["?"], run: show("shortcuts") },
} satisfies Record<string, Command>;

export const commands: Readonly<Record<keyof typeof table, Command>> = table;

export function showKeys(keys: string): string {
  return /Mac|iP/.test(navigator.platform) ? keys.replace("Ctrl+", "⌘").replace("Shift+", "⇧") : keys;
}

function perform(session: Session, { title, run }: Command): void {
  void session.editor.notices.attempt(`Could not ${title.toLowerCase()}`, () => run(session));
}

function showCommands(session: Session): void {
  const choices = Object.values(commands)
    .filter((command) => command !== commands.palette && command.enabled?.(session) !== false)
    .map((command) => ({
      title: command.title,
      names: command.keys?.slice(0, 1).map(showKeys) ?? [],
      icon: command.icon,
      summary: "",
      group: "basics",
      run: () => perform(session, command),
    }));
  showPicker(session, { label: "Find a command", placeholder: "What do you want to do?", choices });
}

export function commandButton(session: Session, command: Command): TemplateResult {
  const { title, icon, keys, enabled } = command;
  const hint = keys ? `${title} (${showKeys(keys[0])})` : title;
  return iconButton(icon, title, () => perform(session, command), {
    hint,
    disabled: enabled?.(session) === false,
  });
}

export function menuOf(session: Session, ...sections: (keyof typeof commands)[][]): MenuItem[][] {
  return sections.map((names) =>
    names
      .map((name) => commands[name])
      .filter(({ enabled }) => enabled?.(session) !== false)
      .map((command) => ({
        ...command,
        hint: command.keys && showKeys(command.keys[0]),
        run: () => perform(session, command),
      })),
  );
}

/** All that can be done with the selection. */
export function nodeMenu(session: Session): MenuItem[][] {
  return menuOf(
    session,
    ["append", "assemble", "wireFrom", "wireInto", "bypass"],
    ["pin", "hide", "locate"],
    ["alignRow", "alignColumn", "space"],
    ["enter", "rename", "group", "ungroup", "collapse"],
    ["copy", "duplicate", "dissolve", "delete"],
  );
}

/** Runs the command of a key, unless the key means something to the control that has the focus. */
export function runShortcut(session: Session, event: KeyboardEvent): void {
  const key = event.key === " " ? "Space" : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const control = event.ctrlKey || event.metaKey;
  // A sign such as ? needs Shift to be typed at all.
  const shifted = event.shiftKey && (control || /^[A-Z]/.test(key));
  const keys = `${control ? "Ctrl+" : ""}${shifted ? "Shift+" : ""}${key}`;
  const command = Object.values(commands).find((each) => each.keys?.includes(keys));
  if (!command || event.defaultPrevented || event.altKey || command.enabled?.(session) === false) return;
  const [target] = event.composedPath() as Element[];
  const { undo, redo, graphs, export: save, reference, palette } = commands;
  if (isTyping(event) && ![undo, redo, graphs, save, reference, palette].includes(command)) return;
  if (target.matches("button, input, select, summary") && ["Space", "Enter", "Home"].includes(keys)) return;
  event.preventDefault();
  perform(session, command);
}
