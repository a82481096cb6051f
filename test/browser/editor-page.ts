// Drives the page as a user does: by names, with the mouse and the keyboard.
import { readFile } from "node:fs/promises";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

interface Point {
  x: number;
  y: number;
}

export async function middleOf(locator: Locator): Promise<Point> {
  await locator.waitFor();
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

export class EditorPage {
  readonly canvas: Locator;
  readonly nodes: Locator;
  readonly wires: Locator;
  readonly panel: Locator;
  readonly status: Locator;

  constructor(readonly page: Page) {
    this.canvas = page.getByRole("region", { name: "Canvas" });
    this.nodes = this.canvas.getByRole("group");
    this.wires = this.canvas.locator("pf-wire");
    this.panel = page.getByRole("tabpanel");
    this.status = page.getByRole("status");
  }

  node(title: string): Locator {
    return this.canvas.getByRole("group", { name: title, exact: true });
  }

  title(title: string): Locator {
    return this.node(title).locator(".title");
  }

  result(title: string): Locator {
    return this.node(title).locator("footer");
  }

  output(title: string): Locator {
    return this.node(title).locator(".socket.output");
  }

  /** The socket of a port; of a many-input port, the spare one unless `index` says otherwise. */
  input(title: string, port: string, index = -1): Locator {
    return this.node(title).locator(`[data-port="${port}"] .socket`).nth(index);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async ready(): Promise<void> {
    // Drawing millions of triangles in software holds up the page, the more so on a busy machine.
    await expect(this.status).toContainText("Ready", { timeout: 120_000 });
  }

  async saved(): Promise<void> {
    await expect(this.page.getByText("Saved", { exact: true })).toBeVisible();
  }

  /** Reloads once all is saved. */
  async reload(): Promise<void> {
    await this.saved();
    await this.page.reload();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  async menu(item: string): Promise<void> {
    await this.button("File").click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  async startEmpty(): Promise<void> {
    await this.page.goto("/");
    await expect(this.page).toHaveTitle(/.+ · PlasmFlow/);
    await this.menu("New graph");
    await expect(this.page).toHaveTitle(/^Untitled/);
    await expect(this.nodes).toHaveCount(0);
  }

  async import(name: string, content: string | Buffer): Promise<void> {
    const choosing = this.page.waitForEvent("filechooser");
    await this.menu("Import a file");
    await (await choosing).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  /** Opens a program as a graph. */
  async startWith(program: string): Promise<void> {
    await this.page.goto("/");
    await this.import("test.psm", program);
    await expect(this.page).toHaveTitle(/^test/);
  }

  async download(start: () => Promise<void>): Promise<string> {
    const downloading = this.page.waitForEvent("download");
    await start();
    return readFile(await (await downloading).path(), "utf8");
  }

  async code(language = "PLaSM"): Promise<string> {
    await this.tab("Code");
    await this.button(language).click();
    return this.download(() => this.button("Download the code").click());
  }

  /** Picks the first match in the open palette. */
  async choose(search: string): Promise<void> {
    await this.page.getByRole("combobox", { name: "Search nodes" }).fill(search);
    await this.page.getByRole("listbox", { name: "Nodes" }).getByRole("option").first().click();
  }

  async add(search: string, { x, y }: Point): Promise<void> {
    await this.canvas.waitFor();
    await this.page.mouse.dblclick(x, y);
    await this.choose(search);
  }

  async drag(from: Locator | Point, to: Locator | Point): Promise<void> {
    const [start, end] = await Promise.all([from, to].map((each) => ("x" in each ? each : middleOf(each))));
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 5 });
    await this.page.mouse.up();
  }

  async enter(field: Locator, text: string): Promise<void> {
    await field.fill(text);
    await field.press("Enter");
  }

  picture(): Promise<Buffer> {
    return this.page.locator("pf-viewport").screenshot();
  }
}

/** Every test also fails on an uncaught error, or on a request to another origin. */
export const test = base.extend<{ editor: EditorPage }>({
  editor: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("request", (request) => {
      if (/^(http|ws)/.test(request.url()) && !request.url().startsWith(baseURL!)) faults.push(request.url());
    });
    await use(new EditorPage(page));
    expect(faults).toEqual([]);
  },
});
