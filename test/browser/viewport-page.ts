// Watches the viewport from outside: its pixels, and the calls that reach WebGL.
import { expect, type Locator } from "@playwright/test";
import { test as base, type EditorPage, middleOf } from "./editor-page.ts";

interface Traffic {
  /** For each picture, its draw calls and the triangles in them. */
  frames: { calls: number; triangles: number }[];
  uploadedBuffers: number;
  uploadedSlices: number;
  /** Buffers and textures that have been made and not deleted. */
  live: number;
}

function watchWebGl(): void {
  const traffic: Traffic = (window["traffic"] = {
    frames: [],
    uploadedBuffers: 0,
    uploadedSlices: 0,
    live: 0,
  });
  const gl = WebGL2RenderingContext.prototype;
  const before = (name: string, note: (...args: number[]) => void): void => {
    const original = gl[name];
    gl[name] = function (...args) {
      note(...args);
      return original.apply(this, args);
    };
  };
  let frame: Traffic["frames"][number] | undefined;
  const drawn = (mode: number, vertices: number, copies = 1): void => {
    if (!frame) traffic.frames.push((frame = { calls: 0, triangles: 0 }));
    queueMicrotask(() => (frame = undefined));
    frame.calls++;
    if (mode === gl.TRIANGLES) frame.triangles += (vertices / 3) * copies;
  };
  before("drawArrays", (mode, _, count) => drawn(mode, count));
  before("drawElements", (mode, count) => drawn(mode, count));
  before("drawRangeElements", (mode, _start, _end, count) => drawn(mode, count));
  before("drawArraysInstanced", (mode, _, count, copies) => drawn(mode, count, copies));
  before("drawElementsInstanced", (mode, count, _type, _offset, copies) => drawn(mode, count, copies));
  before("bufferData", () => traffic.uploadedBuffers++);
  before("bufferSubData", () => traffic.uploadedSlices++);
  const deleted = new Set<unknown>();
  for (const kind of ["Buffer", "Texture"]) {
    before(`create${kind}`, () => traffic.live++);
    before(`delete${kind}`, (object) => deleted.has(object) || (deleted.add(object), traffic.live--));
  }
}

export class ViewportPage {
  readonly root: Locator;
  readonly canvas: Locator;
  readonly labels: Locator;

  constructor(private readonly editor: EditorPage) {
    this.root = editor.page.locator("pf-viewport");
    this.canvas = this.root.locator("canvas");
    this.labels = this.root.getByRole("group", { name: "Cell numbers" }).locator("span");
  }

  /** Waits until the results, and every tile of a cloud, have been drawn. */
  async settled(): Promise<void> {
    await this.editor.ready();
    // A stream is idle for a frame between its questions, so one look is not enough.
    await this.root.evaluate(async (root) => {
      const work = () => window["traffic"].frames.length + window["traffic"].uploadedSlices;
      const isBusy = () => root.shadowRoot?.querySelector("footer")?.ariaBusy !== "false";
      for (let quiet = 0; quiet < 8;) {
        const before = work();
        await new Promise(requestAnimationFrame);
        quiet = work() === before && !isBusy() ? quiet + 1 : 0;
      }
    });
  }

  async show(program: string): Promise<void> {
    await this.editor.startWith(program);
    await this.settled();
  }

  async press(name: string | RegExp): Promise<void> {
    await this.root.getByRole("button", { name }).click();
    await this.settled();
  }

  async set(parameter: string, value: number): Promise<void> {
    await this.editor.enter(this.editor.panel.getByRole("spinbutton", { name: parameter }), String(value));
    await this.settled();
  }

  async clickLabel(number: number): Promise<void> {
    const { x, y } = await middleOf(this.labels.getByText(String(number), { exact: true }));
    await this.editor.page.mouse.click(x, y);
  }

  traffic(): Promise<Traffic> {
    return this.editor.page.evaluate(() => window["traffic"]);
  }

  /** The colours of the opaque pixels, which are the model's, in a part of the picture given in shares of it. */
  async colours([left, top, width, height] = [0, 0, 1, 1]): Promise<number[][]> {
    const packed = await this.canvas.evaluate(
      (canvas: HTMLCanvasElement, [left, top, width, height]) => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d")!;
        copy.drawImage(canvas, 0, 0);
        const { data } = copy.getImageData(
          left * canvas.width,
          top * canvas.height,
          width * canvas.width,
          height * canvas.height,
        );
        return new Uint32Array(data.buffer).filter((pixel) => pixel >>> 24 === 255).join();
      },
      [left, top, width, height],
    );
    return packed
      ? packed.split(",").map((pixel) => [0, 8, 16].map((shift) => (Number(pixel) >> shift) & 255))
      : [];
  }

  /** The colours in a small patch around a place in the picture. */
  coloursAt(x: number, y: number): Promise<number[][]> {
    return this.colours([x - 0.01, y - 0.01, 0.02, 0.02]);
  }
}

/** Whether there are colours, and in each one channel is far above the others. */
export function areAll(hue: "red" | "green" | "blue", colours: number[][]): boolean {
  const channel = ["red", "green", "blue"].indexOf(hue);
  return (
    colours.length > 0 &&
    colours.every((colour) => colour.every((level, at) => at === channel || level < colour[channel] / 2))
  );
}

/** A shader that does not compile only logs, so that fails the test too. */
export const test = base.extend<{ view: ViewportPage }>({
  view: async ({ editor, page }, use) => {
    const complaints: string[] = [];
    page.on(
      "console",
      (message) =>
        /THREE\.(?!WebGLRenderer: Context (Lost|Restored))|GL_INVALID|INVALID_OP/.test(message.text()) &&
        complaints.push(message.text()),
    );
    await page.addInitScript(watchWebGl);
    await use(new ViewportPage(editor));
    expect(complaints).toEqual([]);
  },
});
