import { expect, it } from "vitest";
import { applyCode } from "../../src/ui/actions/code.ts";
import { enterSliderValue } from "../../src/ui/actions/slider-value.ts";
import { openTab } from "./tab.ts";

it("keeps saying that a typed value stopped at the end, until that slider changes", async () => {
  const tab = await openTab();
  const { editor } = tab;
  await applyCode(tab, "DEF a = 1; % slider 0..10 step 1 %\nDEF b = 1; % slider 0..10 step 1 %\na + b");
  const idOf = (name) => Object.keys(editor.graph.nodes).find((id) => editor.graph.nodes[id].label === name);
  const warnings = () => editor.notices.shown$.value.filter(({ text }) => text.includes("12 became 10"));
  enterSliderValue(editor, idOf("a"), 12, true);
  enterSliderValue(editor, idOf("b"), 5, true);
  expect(warnings()).toHaveLength(1);
  warnings()[0].action.run();
  expect(editor.graph.nodes[idOf("a")].value).toBe(12);
  expect(warnings()).toEqual([]);
});
