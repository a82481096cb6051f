// Runs 100,000 chains of Booleans, and 10,000 cases of each other law: npm run test:booleans [-- SEED]
import fc from "fast-check";
import { LAWS } from "./laws.ts";

const BATCH = 1000;
const firstSeed = Number(process.argv[2] ?? 1);

for (const { title, thorough, property } of LAWS) {
  let [passed, failed] = [0, 0];
  for (let seed = firstSeed; passed + failed < thorough; seed++) {
    const numRuns = Math.min(BATCH, thorough - passed - failed);
    const outcome = fc.check(property, { seed, numRuns, endOnFailure: true });
    passed += outcome.numRuns - Number(outcome.failed);
    failed += Number(outcome.failed);
    if (outcome.failed)
      console.error(`seed ${seed}: ${outcome.errorInstance}\n${fc.stringify(outcome.counterexample)}`);
    if (process.stderr.isTTY) process.stderr.write(`${passed + failed} of ${thorough}\r`);
  }
  console.log(`${passed} passed, ${failed} failed: ${title}`);
  if (failed > 0) process.exitCode = 1;
}
