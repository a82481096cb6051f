// A stock Firefox, over WebDriver BiDi.
import puppeteer, { type Page } from "puppeteer-core";
import { findFirefox } from "../../../scripts/browser.mjs";
import { Driver, type Point } from "./driver.ts";

/** Puppeteer turns off most of Firefox's background services, and these settings the rest. */
const OFFLINE = {
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.topsites.contile.enabled": false,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.url": "data:,",
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "telemetry.fog.test.localhost_port": -1,
  "toolkit.telemetry.server": "data:,",
};

class Firefox extends Driver {
  constructor(private readonly page: Page) {
    super();
  }

  goTo = (url: string) => this.page.goto(url);
  reload = () => this.page.reload();
  evaluate = (expression: string) => this.page.evaluate(expression);
  type = (text: string) => this.page.keyboard.type(text);
  screenshot = () => this.page.screenshot({ encoding: "base64" });

  async drag(start: Point, ...path: Point[]): Promise<void> {
    const { mouse } = this.page;
    await mouse.move(start.x, start.y);
    await mouse.down();
    for (const { x, y } of path) await mouse.move(x, y);
    await mouse.up();
  }
}

/** Runs `work` in a new browser, which keeps what it stores in `home`. */
export async function inFirefox(
  home: string,
  display: string,
  work: (driver: Driver) => Promise<void>,
): Promise<void> {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    userDataDir: home,
    defaultViewport: { width: 1280, height: 720 },
    extraPrefsFirefox: OFFLINE,
    // A release build takes `services.settings.server` only with this variable.
    env: { ...process.env, DISPLAY: display, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    timeout: 90_000,
  });
  try {
    await work(new Firefox(await browser.newPage()));
  } finally {
    await browser.close();
  }
}
