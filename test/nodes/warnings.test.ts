import { describe, expect, it, vi } from "vitest";
import { collectChecks, runCheck } from "../../src/fl/warnings.ts";
import { evaluate } from "../../src/index.ts";

const PRELUDE = `DEF plan = NAMEROOMS:<'Shaft', <1>>:(QUOTE:<2,4> * QUOTE:<4>);
  DEF shed = MKWALLS:<0.3, 0.1, 2.8, 'brick', 'brick'>:plan;
  DEF slab = MKSLAB:<0.2, 0.15, 'void', 'concrete'>:plan;
  DEF twice = STRUCT:<CUBE:2, T:1:1, CUBE:2>;
  DEF scan = CLOUD:<<0,0,0>, <1,1,1>>;`;

/** All that a program warns of, at once or later. */
async function warningsOf(text) {
  const [said, checks] = [[], []];
  const spy = vi.spyOn(console, "warn").mockImplementation((message) => said.push(message));
  collectChecks(checks);
  await evaluate(`${PRELUDE} ${text}`);
  collectChecks(undefined);
  spy.mockRestore();
  return [...said, ...checks.flatMap((check) => runCheck(check)?.text ?? [])].join("\n");
}

describe.each([
  ["TAKEOFF:<'kind', <<#, 'm3', 1>>>:shed", "'brik'", "'Brick'", /price of 'brik' is unused.*'brick'/],
  ["TAKEOFF:<'kind', <<'slab', #, 1>>>:slab", "'m'", "'m2'", /per m, and those parts have no length/],
  ["TAKEOFF:<'kind', <>>:(STRUCT:<shed, T:3:#:slab>)", "1", "0", /parts overlap/],
  ["MKSLAB:<0.2, 0.15, #, 'concrete'>:plan", "'Shaf'", "'shaft'", /void 'Shaf' is not cut.*'Shaft'/],
  ["MKSCHEDULE:<<'Build', 5, <>, #>>:shed", "'walls'", "'Wall'", /'Build' builds 'walls', but no part/],
  ["BUILTBY:100:(PERT:<<'Build', 5, <>, #>>):shed", "'walls'", "'wall'", /builds 'walls'/],
  ["STACKSTOREYS:<2, #, 1>:<shed>", "2.5", "2.8", /storeys overlap.*at least 2.8/],
  ["STACKSTOREYS:<2, #, 1>:<shed, slab>", "2.8", "3", /storeys overlap.*at least 3/],
  ["STACKSTOREYS:<#, 1, 1>:<shed>", "2", "1", /storeys overlap/],
  ["STACKSTOREYS:<2, #, 1>:<MKCOLUMNS:<0.4, 3, 'steel'>:plan>", "2.9", "3", /top of its columns/],
  ["EDGESBETWEEN:<'Shaft', #>:plan", "'Shaft'", "'outside'", /no edge lies between/],
  ["EXCEPTEDGES:(POLYLINE:<<1,#>, <3,0>>):plan", "1", "0", /nothing was left out/],
  ["ADDDOORS:<#, 2.1>:(INNEREDGES:plan):shed", "5", "1", /no door was set/],
  ["TOPOS:#:(TYPE:<CUBE:1, 'leg'>)", "'legs'", "'leg'", /no part has the label 'legs'/],
  ["GETPROPERTY:#:(PROPERTIES:<CUBE:1, <<'age', 1>>>)", "'ag'", "'age'", /no property 'ag'/],
  ["SECTION:<0, 0, 1, #>:(CUBE:1)", "-2", "-0.5", /misses the shape/],
  ["SELECTATOMS:AND:<CUBE:1, T:1:#:(CUBE:1)>", "2", "0.5", /no atom passes/],
  ["CROPBOX:<<#,0,0>, <3,3,3>>:scan", "2", "0.5", /no point/],
  ["CLOUDFILTER:<'z', #, 9>:scan", "2", "0.5", /no point/],
  ...["VOLUME", "MEASURE", "SURFACE", "CENTROID", "INERTIAMOMENT", "INTEGRAL:<3,0,0>"].map((name) => [
    `${name}:(#)`,
    "twice",
    "UNION:<twice>",
    /parts overlap near <1.5, ?1, ?1>/,
  ]),
])("%s", (template, wrong, right, warning) => {
  it(`warns of ${wrong}`, async () =>
    expect(await warningsOf(template.replace("#", wrong))).toMatch(warning));
  it(`says nothing of ${right}`, async () => expect(await warningsOf(template.replace("#", right))).toBe(""));
});
