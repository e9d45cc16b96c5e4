import {mkdtempSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {bundleCommand} from "./command-bundle.js";
import {has, isQuick, lacking, NEEDS, ofRun} from "./needs.js";

export default async function setup() {
  process.env.MULTIWAY_TEST_RUN = mkdtempSync(join(tmpdir(), "multiway-run-"));
  // Each of the many Pythons would start threads for NumPy, which spin while they wait.
  process.env.OPENBLAS_NUM_THREADS ??= "1";
  if (isQuick) await bundleCommand(ofRun("command.cjs"));
  else if (process.env.CI && Object.keys(NEEDS).filter((need) => !has(need)).length > 0) {
    const faults = lacking().map(({suites, remedy}) => `CI must not skip ${suites}: ${remedy}.`);
    throw new Error(faults.join("\n"));
  }
  return () => {
    for (const {suites, remedy} of lacking()) console.log(`Skipped ${suites}. To run them, ${remedy}.`);
    if (isQuick) console.log("That was the quick part, with fewer random cases. `npm test` runs everything.");
    rmSync(ofRun(), {recursive: true});
  };
}
