import { html, render } from "lit";
import { catalogue as builtIn } from "../../nodes/catalogue.ts";
import { adoptLimits } from "../fl/limits.ts";
import { recall } from "../storage/preferences.ts";
import { guardDoubleClicks } from "./base/double-click.ts";
import { keepOffline } from "./offline/install.ts";
import "./page.css";
import { linkIn } from "./share/address.ts";
import { openLink } from "./share/links.ts";
import "./shell/app.ts";
import { withHostedPacks } from "./state/hosted-packs.ts";
import { createSession } from "./state/session.ts";
import { startTheme } from "./base/theme.ts";

adoptLimits(recall("limits") ?? "");

async function start(): Promise<void> {
  const catalogue = await withHostedPacks(builtIn);
  const link = linkIn(location.hash);
  if (link?.destination === "view")
    return (await import("./share/configurator.ts")).showConfigurator(link.packed, catalogue);
  const session = createSession(catalogue);
  const faults = Array.from(catalogue.packFaults, ([name, cause]) => `${name}: ${cause}`);
  session.editor.notices.warn("Could not load a node pack", faults);
  if (link) await openLink(session, link.packed);
  await session.workspace.start();
  render(html`<pf-app .session=${session}></pf-app>`, document.body);
  // A browser may refuse, as on plain http or in a private window. The editor then works online as ever.
  if (import.meta.env.PROD) keepOffline(session).catch(() => {});
}

startTheme();
guardDoubleClicks();
// A browser does not load the page again for an address that differs only in its fragment.
addEventListener("hashchange", () => linkIn(location.hash) && location.reload());
void start().then(() => document.querySelector("#loading")?.remove());
