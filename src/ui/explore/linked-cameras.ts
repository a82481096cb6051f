import { Box3, Vector3 } from "three";
import type { Viewport } from "../viewport/viewport.ts";

/** Less of the picture than usual, because the tools take much of a small viewport. */
const FILL = 0.7;

/** Gives viewports one camera, which takes in all their models, so that sizes can be compared by eye. */
export function linkCameras(viewports: readonly Viewport[]): void {
  const [position, target] = [new Vector3(), new Vector3()];
  let fitted = "";
  function follow({ display: leader }: Viewport): void {
    const displays = viewports.flatMap(({ display }) => display ?? []);
    const all = displays.reduce((box, { stage }) => box.union(stage.box), new Box3());
    if (!leader || all.isEmpty()) return;
    const { eye } = leader.stage;
    const boxes = JSON.stringify(displays.map(({ stage }) => stage.box));
    const isOther = boxes !== fitted;
    fitted = boxes;
    if (isOther) eye.fit(all, eye.direction, FILL);
    else if (eye.position.equals(position) && eye.target.equals(target)) return;
    position.copy(eye.position);
    target.copy(eye.target);
    for (const display of displays) {
      if (display === leader && !isOther) continue;
      const other = display.stage.eye;
      other.position.copy(position);
      other.target.copy(target);
      other.lookAt(target);
      display.framing.yield(false);
      display.redraw();
    }
  }
  // A viewport updates after each picture that it draws.
  for (const viewport of viewports) viewport.addController({ hostUpdated: () => follow(viewport) });
}
