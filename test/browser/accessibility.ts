import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

/** Holds that axe finds nothing serious in either theme: in the page, or in one part of the editor. */
export async function checkBothThemes(page: Page, part?: string): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const axe = new AxeBuilder({ page });
    const { violations } = await (part ? axe.include({ fromShadowDom: ["pf-app", part] }) : axe).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect
      .soft(serious.flatMap(({ nodes }) => nodes.map((node) => `${node.html}: ${node.failureSummary}`)))
      .toEqual([]);
  }
}
