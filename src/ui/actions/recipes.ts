// What other editors do with one node and PLaSM with several. Each is made of plain nodes, so it exports like any.
import type { Literal } from "../../fl/value.ts";
import type { GraphNode } from "../../graph/document.ts";
import { newOperation } from "../../graph/ports.ts";
import { type, type WireType } from "../../program/types.ts";
import { readProgram } from "../state/read-program.ts";
import type { Session } from "../state/session.ts";
import { addCopiedCall } from "./functions.ts";
import { addNode, type Placement } from "./nodes.ts";
import { feed } from "./slots.ts";

interface Recipe {
  readonly title: string;
  readonly summary: string;
  readonly keywords: readonly string[];
  readonly group: string;
  /** The inputs that a loose wire may go to. */
  readonly takes: readonly WireType[];
  readonly gives: WireType;
  readonly add: (session: Session, placement: Placement) => unknown;
}

const ROOM: GraphNode = { type: "operation", name: "CUBOID", inputs: { sides: { value: [6, 4] } } };

/** A function of a shape, which is copied into the graph and called with `values`. */
function called(
  about: Pick<Recipe, "title" | "summary" | "keywords">,
  code: string,
  values: Readonly<Record<string, Literal>>,
): Recipe {
  const add = async (session: Session, placement: Placement): Promise<void> => {
    const { graph } = await readProgram(code, about.title, session.editor.catalogue);
    const [[id, made]] = Object.entries(graph.functions);
    const source = { ...graph, functions: { [id]: { ...made, comment: about.summary } } };
    addCopiedCall(session, source, id, placement, values);
  };
  return { ...about, group: "assembly", takes: [type.shape], gives: type.shape, add };
}

function addRoom(session: Session, placement: Placement): void {
  const { editor } = session;
  const gesture = Symbol();
  addNode(session, newOperation(editor.catalogue.find("MKWALLS")!), placement, [], gesture);
  const [walls] = editor.selected;
  feed(session, { node: walls, port: "plan" }, ROOM, gesture);
  editor.request({ type: "frame", ids: [walls, ...editor.selected] });
  editor.select([walls]);
}

export const RECIPES: readonly Recipe[] = [
  called(
    {
      title: "Cut an opening",
      summary: "A shape less a box, which is given by its lowest corner and its sides.",
      keywords: ["hole", "void"],
    },
    `DEF cutOpening (shape::ISPOL; corner, sides::ISSEQ) = DIFFERENCE:<shape, T:<1,2,3>:corner:(CUBOID:sides)>;`,
    { corner: [1, 0, 0.9], sides: [1.2, 1, 1.4] },
  ),
  {
    title: "Walls of a room",
    summary: "Walls on a rectangular plan, ready for a Window or a Door.",
    keywords: ["building", "BIM"],
    group: "buildings",
    takes: [],
    gives: { kinds: ["shape"], roles: ["building"] },
    add: addRoom,
  },
];
