import { html, render } from "lit";
import "./page.css";
import "./shell/app.ts";
import { createSession } from "./state/session.ts";
import { startTheme } from "./theme.ts";

startTheme();
const session = createSession();
void session.workspace.start().then(() => render(html`<pf-app .session=${session}></pf-app>`, document.body));
