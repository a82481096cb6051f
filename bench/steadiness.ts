// Memory after 10,000 changes of a slider, beside that after 1,000. Each change is evaluated, and is a step of undo.
import { ok } from "node:assert";
import { readFileSync } from "node:fs";
import type { CDPSession, Page } from "@playwright/test";
import type { Row } from "./compare.ts";
import { openBrowser, ready, visit } from "./page.ts";

const [EARLY, LATE] = [1000, 10_000];
/** More scans than the editor keeps decoded, so that every change runs the WebAssembly of LAZ. */
const SCANS = Array.from({ length: 20 }, (_, at) => `scan${at}.laz`);
const PROGRAM = `
DEF n = 1; % slider 1..100000 step 1 %
DEF turn = MOD:<n, ${SCANS.length}>;
DEF scan = LOADCLOUD:(SEL:(turn + 1):<${SCANS.map((name) => `'${name}'`).join(", ")}>);
DEF post = CYLINDER:<0.2, 1 + n / 100000>:(8 + turn);
DEF points = CLOUDCOUNT:scan; % output %
<STRUCT:(NN:(1 + turn):<T:1:0.5, post>), scan>`;

// These run in the browser, as text because tsx rewrites functions.
const WATCH_GPU = `
  const live = (globalThis.gpu = Object.assign(new Map(), { made: 0 }));
  const gl = WebGL2RenderingContext.prototype;
  const after = (name, note) => {
    const original = gl[name];
    gl[name] = function (...args) {
      const result = original.apply(this, args);
      note(result, ...args);
      return result;
    };
  };
  for (const kind of ["Buffer", "Texture", "VertexArray", "Program", "Framebuffer", "Renderbuffer"]) {
    after("create" + kind, (made) => live.set(made, 0).made++);
    after("delete" + kind, (_, gone) => live.delete(gone));
  }
  // Buffers are filled as ever, but without a GPU the pixels would take nearly all of the time.
  for (const name of ["clear", "drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"])
    gl[name] = () => {};
  const bound = {};
  for (const name of ["bindBuffer", "bindTexture"]) after(name, (_, target, object) => (bound[target] = object));
  after("bufferData", (_, target, data) => live.set(bound[target], data.byteLength ?? data));
  after("texStorage2D", (_, target, levels, format, width, height) =>
    live.set(bound[target], width * height * (format === gl.RGBA32F ? 16 : 4)));`;

const WATCH_WASM = `
  globalThis.memories = [];
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memories.push(...Object.values(instance.exports).filter((each) => each instanceof WebAssembly.Memory));
    return instance;
  };`;

const CHANGE = `async ([slider, status, from, to]) => {
  for (let value = from + 1; value <= to; value++) {
    slider.value = value + 1;
    slider.dispatchEvent(new Event("input"));
    slider.dispatchEvent(new Event("change"));
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => status.textContent.includes("Computing") || resolve(observer.disconnect()));
      observer.observe(status, { characterData: true, childList: true, subtree: true });
    });
  }
  for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
}`;

type Send = (method: "HeapProfiler.collectGarbage" | "Runtime.getHeapUsage") => Promise<unknown>;

/** Playwright has no session for a worker, so its messages go through the page's. */
async function workerOf(session: CDPSession): Promise<Send> {
  const attached = new Promise<string>((resolve) =>
    session.once("Target.attachedToTarget", ({ sessionId }) => resolve(sessionId)),
  );
  await session.send("Target.setAutoAttach", { autoAttach: true, waitForDebuggerOnStart: false });
  const sessionId = await attached;
  return (method) =>
    new Promise((resolve) => {
      session.once("Target.receivedMessageFromTarget", ({ message }) => resolve(JSON.parse(message).result));
      void session.send("Target.sendMessageToTarget", {
        sessionId,
        message: JSON.stringify({ id: 1, method }),
      });
    });
}

/** In kB, with the contents of typed arrays and the nodes of the document. */
async function heap(send: Send): Promise<number> {
  for (let pass = 0; pass < 3; pass++) await send("HeapProfiler.collectGarbage");
  const usage = (await send("Runtime.getHeapUsage")) as Record<string, number>;
  return (usage.usedSize + usage.backingStorageSize + usage.embedderHeapUsedSize) / 1000;
}

async function openWorkload(page: Page): Promise<void> {
  const { laz } = JSON.parse(readFileSync("src/formats/clouds/samples.json", "utf8"));
  await page.evaluate(
    ([program, scans, base64]) => {
      const dataTransfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      dataTransfer.items.add(new File([program], "steady.psm"));
      for (const name of scans) dataTransfer.items.add(new File([bytes], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    [PROGRAM, SCANS, laz] as const,
  );
  await page.getByText("8 points drawn").waitFor();
  await ready(page);
}

export default async function* steadiness(): AsyncIterable<Row> {
  const { browser, home, close } = await openBrowser();
  try {
    const page = await visit(browser, "about:blank", { width: 720, height: 480 });
    await page.addInitScript(WATCH_GPU);
    await page.goto(`${home}?example=ladder`);
    await ready(page);
    const [worker] = page.workers();
    await worker.evaluate(WATCH_WASM);
    await openWorkload(page);
    await page.addStyleTag({ content: "body { opacity: 0 }" });
    const session = await page.context().newCDPSession(page);
    const inWorker = await workerOf(session);
    const slider = await page.getByRole("tabpanel").getByRole("slider").elementHandle();
    const status = await page.getByRole("status").elementHandle();
    const change = await page
      .evaluateHandle<(args: unknown[]) => Promise<void>>(`[${CHANGE}]`)
      .then((all) => all.getProperty("0"));

    const after = async (from: number, to: number): Promise<Record<string, number>> => {
      await change.evaluate((run, args) => run(args), [slider, status, from, to]);
      await page.getByText("Saved", { exact: true }).waitFor({ state: "attached" });
      return {
        "heap of the page": await heap((method) => session.send(method)),
        "heap of the worker": await heap(inWorker),
        "WASM memory": await worker.evaluate<number>(
          "memories.reduce((sum, each) => sum + each.buffer.byteLength, 0) / 1000",
        ),
        "GPU memory": await page.evaluate<number>("[...gpu.values()].reduce((a, b) => a + b) / 1000"),
        "GPU objects": await page.evaluate<number>("gpu.size"),
      };
    };
    const [early, late] = [await after(0, EARLY), await after(EARLY, LATE)];
    ok((await page.evaluate<number>("gpu.made")) > EARLY, "the changes were not drawn");
    for (const [what, ours] of Object.entries(late)) {
      yield {
        workload: `10,000 slider changes: ${what}`,
        peer: "the same, after 1,000",
        ours,
        theirs: early[what],
        unit: what === "GPU objects" ? "" : "kB",
        // Compiled code goes on growing a little.
        target: what.startsWith("heap") ? 1.05 : 1,
      };
    }
  } finally {
    await close();
  }
}
