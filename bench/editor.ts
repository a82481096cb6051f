// The built page in Chromium: opening a large graph beside stock rete, and the longest task of a slider's drag.
import type { Browser, Page } from "@playwright/test";
import { build, preview } from "vite";
import type { Graph, GraphNode, Position } from "../src/graph/document.ts";
import { writeGraph } from "../src/graph/file.ts";
import type { Row } from "./compare.ts";
import { BUDGET, scriptBeforeReady } from "./first-load.ts";
import { openBrowser, QUIET, ready, visit } from "./page.ts";

const STOCK = { root: "bench/workloads", build: { outDir: "../../node_modules/.cache/stock-rete" } };
const ROUNDS = 2;
const LONG_TASK = 50;

/** A slider and 999 formulas in a grid, each fed by the one to its left. */
function largeGraph(): Graph {
  const nodes: Record<string, GraphNode> = {
    n0: { type: "slider", label: "start", value: 1, min: 0, max: 100 },
  };
  const layout: Record<string, Position> = { n0: [0, 0] };
  for (let at = 1; at < 1000; at++) {
    const inputs = { a: { from: `n${Math.max(0, at - 25)}` }, b: { value: at } };
    nodes[`n${at}`] = { type: "formula", code: "a + b", inputs };
    layout[`n${at}`] = [240 * Math.floor(at / 25), 150 * (at % 25)];
  }
  return { name: "Large", nodes, functions: {}, layout };
}

async function untilPainted(page: Page, work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  return performance.now() - start;
}

/** From the drop of the file until its nodes show their values, which is more than the peer is asked for. */
async function openOurs(page: Page, graph: Graph): Promise<number> {
  await ready(page);
  return untilPainted(page, async () => {
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "large.graph.json"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, writeGraph(graph));
    await page.locator("pf-node footer").getByText("2", { exact: true }).waitFor({ state: "attached" });
    await ready(page);
  });
}

/** The most processor time that one task of the page's thread takes, layout included, while a slider is dragged. */
async function longestTask(browser: Browser, page: Page): Promise<number> {
  await ready(page);
  const { x, y, width, height } = (await page
    .getByRole("tabpanel")
    .getByRole("slider")
    .first()
    .boundingBox())!;
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await page.mouse.move(x + 7, y + height / 2);
  await page.mouse.down();
  for (const end of [x + width, x]) {
    await page.mouse.move(end, y + height / 2, { steps: 15 });
    await ready(page);
  }
  await page.mouse.up();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as {
    traceEvents: { name: string; tid: number; tdur?: number; args?: { name?: string } }[];
  };
  const threads = new Set(
    traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(({ tid }) => tid),
  );
  const tasks = traceEvents.filter(({ name, tid }) => name === "RunTask" && threads.has(tid));
  if (tasks.length === 0) throw new Error("the trace holds no task of the page");
  return tasks.reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0) / 1000;
}

export default async function* editor(): AsyncIterable<Row> {
  const input = `${STOCK.root}/stock-rete.html`;
  await build({
    ...QUIET,
    ...STOCK,
    configFile: false,
    build: { ...STOCK.build, rolldownOptions: { input } },
  });
  const stockServer = await preview({ ...QUIET, ...STOCK, configFile: false });
  const stock = stockServer.resolvedUrls!.local[0];
  const { browser, home, close } = await openBrowser();
  const dragRow = async (name: string, page: Page): Promise<Row> => ({
    workload: `Editor: longest task of a drag, ${name}`,
    peer: "a long task",
    ours: await longestTask(browser, page),
    theirs: LONG_TASK,
    unit: "ms",
    target: 1,
  });
  try {
    for (const example of ["refectory", "apartment-block"]) {
      const page = await browser.newPage();
      const bytes = await scriptBeforeReady(page, `/?example=${example}`);
      await page.close();
      const workload = `Editor: script before Ready, ${example}`;
      yield {
        workload,
        peer: "the budget",
        ours: bytes / 1000,
        theirs: BUDGET / 1000,
        unit: "kB",
        target: 1,
      };
    }
    const graph = largeGraph();
    let [ours, theirs] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      const page = await visit(browser, home);
      ours = Math.min(ours, await openOurs(page, graph));
      if (round === 0) yield await dragRow("1,000 nodes", page);
      await page.close();
      const peer = await visit(browser, `${stock}stock-rete.html`);
      theirs = Math.min(
        theirs,
        await untilPainted(peer, () => peer.evaluate(`draw(${JSON.stringify(graph)})`)),
      );
      await peer.close();
    }
    yield {
      workload: "Editor: open 1,000 nodes",
      peer: "stock rete with Lit",
      ours,
      theirs,
      unit: "ms",
      target: 0.5,
    };
    yield await dragRow("Menger", await visit(browser, `${home}?example=menger`));
  } finally {
    await Promise.all([close(), stockServer.close()]);
  }
}
