// WebKitGTK, over the W3C WebDriver protocol.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { expect } from "@playwright/test";
import { Driver, type Point } from "./driver.ts";

const ENTER = "\uE007";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

class WebKit extends Driver {
  session = "";

  constructor(private readonly origin: string) {
    super();
  }

  async send(method: string, path: string, body?: object) {
    const response = await fetch(this.origin + this.session + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${method} ${path}: ${value.error}: ${value.message}`);
    return value;
  }

  goTo = (url: string) => this.send("POST", "/url", { url });
  reload = () => this.send("POST", "/refresh", {});
  evaluate = (expression: string) =>
    this.send("POST", "/execute/sync", { script: `return ${expression}`, args: [] });
  screenshot = () => this.send("GET", "/screenshot");

  async drag(start: Point, ...path: Point[]): Promise<void> {
    const moveTo = (point: Point) => ({ type: "pointerMove", ...point });
    const actions = [
      moveTo(start),
      { type: "pointerDown", button: 0 },
      ...path.map(moveTo),
      { type: "pointerUp", button: 0 },
    ];
    await this.send("POST", "/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }

  async type(text: string): Promise<void> {
    const actions = [...text.replaceAll("\n", ENTER)].flatMap((value) =>
      ["keyDown", "keyUp"].map((type) => ({ type, value })),
    );
    await this.send("POST", "/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }
}

/** Runs `work` in a new browser, which keeps what it stores in `home`. */
export async function inWebKit(
  home: string,
  display: string,
  work: (driver: Driver) => Promise<void>,
): Promise<void> {
  const port = await freePort();
  mkdirSync(home, { recursive: true });
  const server = spawn("WebKitWebDriver", [`--port=${port}`], {
    detached: true,
    stdio: "ignore",
    env: { ...process.env, DISPLAY: display, XDG_DATA_HOME: home, XDG_CACHE_HOME: home },
  });
  const driver = new WebKit(`http://127.0.0.1:${port}`);
  try {
    await expect(() => driver.send("GET", "/status")).toPass({ timeout: 30_000 });
    driver.session = `/session/${(await driver.send("POST", "/session", { capabilities: {} })).sessionId}`;
    await driver.send("POST", "/window/rect", { width: 1280, height: 800 });
    await work(driver);
  } finally {
    if (driver.session) await driver.send("DELETE", "").catch(() => {});
    process.kill(-server.pid!);
  }
}
