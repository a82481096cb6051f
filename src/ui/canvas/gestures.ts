// What the pointer does on the canvas, other than carrying a wire.
import type { Area2D } from "rete-area-plugin";
import { nodeMenu } from "../commands/commands.ts";
import { addReroute } from "../actions/splicing.ts";
import { showMenu } from "../controls/menu.ts";
import type { Point } from "../controls/popup.ts";
import { contain, followPointer } from "../base/events.ts";
import type { Session } from "../state/session.ts";
import type { ReteAdapter, Schemes } from "./rete-adapter.ts";
import { type Camera, ZOOMS } from "./camera.ts";
import { type Box, spanning } from "./view-model.ts";
import { NodeDrag, selectWithin, spliceUnder } from "./selecting.ts";
import { wireMenu } from "./wire-menu.ts";

/** A press that moves no further than this, in pixels, is a click. */
const DRAG_THRESHOLD = 4;

export const pointOf = ({ clientX, clientY }: MouseEvent): Point => ({ x: clientX, y: clientY });

/** Points and boxes are in the window. */
export interface GestureSurface {
  /** Whether the next drag selects, as it does with Shift. It is for those with no keyboard. */
  boxing: boolean;
  band?: Box;
  readonly isCarrying: boolean;
  search(at: Point): void;
  cancelWire(): void;
}

export class Gestures {
  private press?: { readonly event: PointerEvent; moved: boolean };
  private drag?: NodeDrag;

  constructor(
    private readonly session: Session,
    private readonly adapter: ReteAdapter,
    private readonly camera: Camera,
    private readonly surface: GestureSurface,
  ) {}

  onPointerMove({ clientX, clientY }: PointerEvent): void {
    const { press } = this;
    if (press && Math.hypot(clientX - press.event.clientX, clientY - press.event.clientY) > DRAG_THRESHOLD)
      press.moved = true;
  }

  onPointerDown(event: PointerEvent): void {
    const press = (this.press = { event, moved: false });
    const [target] = event.composedPath() as Element[];
    // Rete keeps some presses from moving the focus, and the keys that follow would go to the last field.
    if (!target.closest("input, textarea, button"))
      (event.currentTarget as HTMLElement).focus({ preventScroll: true });
    if (
      (event.target as Element).closest(".node, pf-groups") ||
      event.button !== 0 ||
      this.surface.isCarrying
    )
      return;
    if (event.shiftKey || this.surface.boxing) return this.selectBox(event);
    followPointer(
      event,
      () => {},
      () => press.moved || this.session.editor.select([]),
    );
  }

  onDoubleClick(event: MouseEvent): void {
    const wire = this.adapter.wireUnder(event);
    if (wire) addReroute(this.session, wire.slot, this.camera.positionOf(event));
    else this.surface.search(pointOf(event));
  }

  /** Gives undefined to keep rete from acting on a signal. */
  onSignal(signal: Area2D<Schemes>): Area2D<Schemes> | undefined {
    const { editor } = this.session;
    switch (signal.type) {
      case "nodepicked": {
        const { shiftKey, ctrlKey, metaKey } = this.press!.event;
        this.drag = new NodeDrag(editor, signal.data.id, shiftKey || ctrlKey || metaKey);
        return signal;
      }
      case "nodetranslate":
        if (this.drag?.id !== signal.data.id || !this.press?.moved) return undefined;
        this.drag.moveTo(signal.data.position);
        this.adapter.aim(this.splice()?.wire);
        return undefined;
      case "nodedragged":
        this.adapter.aim(undefined);
        if (this.press?.moved) editor.edit(this.splice()?.edits ?? [], this.drag?.gesture);
        this.drag?.end();
        this.drag = undefined;
        return signal;
      case "zoom": {
        const zoom = Math.min(ZOOMS.max, Math.max(ZOOMS.min, signal.data.zoom));
        return signal.data.source === "dblclick" ? undefined : { ...signal, data: { ...signal.data, zoom } };
      }
      case "contextmenu":
        return this.onContextMenu(signal.data.event, signal.data.context);
      default:
        return signal;
    }
  }

  private selectBox(start: PointerEvent): void {
    contain(start);
    const {
      surface,
      camera,
      session: { editor },
    } = this;
    const kept = start.ctrlKey || start.metaKey ? editor.selected : [];
    const move = (event: PointerEvent): void => {
      surface.band = spanning(pointOf(start), pointOf(event));
      const band = spanning(camera.toCanvas(pointOf(start)), camera.toCanvas(pointOf(event)));
      selectWithin(editor, this.adapter.cards.values(), band, kept);
    };
    followPointer(start, move, () => ([surface.band, surface.boxing] = [undefined, false]));
  }

  private splice(): ReturnType<typeof spliceUnder> {
    const card = this.drag && this.adapter.cards.get(this.drag.id);
    return card && spliceUnder(this.session, card, this.adapter.wires.values());
  }

  private onContextMenu(event: MouseEvent, context: "root" | Schemes["Node" | "Connection"]): undefined {
    // The event goes on from a node or a wire to the root, and the first to hear of it answers.
    if (event.defaultPrevented) return;
    event.preventDefault();
    const { session, surface } = this;
    surface.cancelWire();
    if (context === "root") return void surface.search(pointOf(event));
    if ("slot" in context)
      return void showMenu(event, wireMenu(session, context, event, this.camera.positionOf(event)));
    if (!session.editor.state.selection.has(context.id)) session.editor.select([context.id]);
    showMenu(pointOf(event), nodeMenu(session));
  }
}
