import type { Camera } from "./camera.ts";

/** Events closer together than this, in milliseconds, are one gesture. */
const PAUSE = 250;
/** A notch of a mouse wheel is at least this many pixels, and the first touch of a trackpad is less. */
const NOTCH = 50;
const LINE_PIXELS = 33;

/** A mouse wheel and a pinch zoom about the pointer; two fingers on a trackpad pan. */
export function wheelHandler(camera: Camera): (event: WheelEvent) => void {
  let [last, pans] = [-Infinity, false];
  return (event) => {
    event.preventDefault();
    event.stopPropagation();
    const inPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    const [dx, dy] = [event.deltaX, event.deltaY].map((delta) => (inPixels ? delta : delta * LINE_PIXELS));
    if (event.timeStamp - last > PAUSE) {
      // On macOS a slow notch is small too, but a multiple of a step that is not a whole number.
      pans = inPixels && (dx !== 0 || (Math.abs(dy) < NOTCH && Number.isInteger(dy * devicePixelRatio)));
    }
    last = event.timeStamp;
    const pinches = event.ctrlKey || event.metaKey;
    if (pans && !pinches) return camera.panBy(-dx, -dy);
    const amount = Math.max(-0.2, Math.min(0.2, dy * (pinches ? 0.01 : 0.0015)));
    camera.zoomBy(Math.exp(-amount), event);
  };
}
