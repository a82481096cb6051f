import { Box3, Vector3 } from "three";
import type { Viewport } from "../viewport/viewport.ts";

/** Less of the picture than usual, because the tools take much of a small viewport. */
const FILL = 0.7;

/** Gives viewports one camera, which takes in all their models, so that sizes can be compared by eye. */
export function linkCameras(viewports: readonly Viewport[]): void {
  const [position, target] = [new Vector3(), new Vector3()];
  let fitted = "";
  function follow({ viewer: leader }: Viewport): void {
    const viewers = viewports.flatMap(({ viewer }) => viewer ?? []);
    const all = viewers.reduce((box, { renderer }) => box.union(renderer.box), new Box3());
    if (!leader || all.isEmpty()) return;
    const { camera } = leader.renderer;
    const boxes = JSON.stringify(viewers.map(({ renderer }) => renderer.box));
    const isOther = boxes !== fitted;
    fitted = boxes;
    if (isOther) camera.fit(all, camera.direction, FILL);
    else if (camera.position.equals(position) && camera.target.equals(target)) return;
    position.copy(camera.position);
    target.copy(camera.target);
    for (const viewer of viewers) {
      if (viewer === leader && !isOther) continue;
      const other = viewer.renderer.camera;
      other.position.copy(position);
      other.target.copy(target);
      other.lookAt(target);
      viewer.navigation.framing.userMoved(false);
      viewer.redraw();
    }
  }
  // A viewport updates after each picture that it draws.
  for (const viewport of viewports) viewport.addController({ hostUpdated: () => follow(viewport) });
}
