import {availableParallelism} from "node:os";
import {fileURLToPath} from "node:url";
import {defineConfig} from "vitest/config";
import {BaseSequencer} from "vitest/node";
import {IN_NODE} from "./scripts/bundle.js";
import {embed} from "./scripts/embed.js";

/** The folders that `npm run test:quick` leaves out. Those with the longest files come first. */
const SLOW = ["package", "notebooks", "python", "workbench", "scene", "sql", "plot", "display"];
/** It leaves out these files too, which spend their time on huge inputs and on thousands of shuffles. */
const HEAVY = ["test/formats/**/limits.test.js", "test/chance/uniform.test.js"];

/** The quick folders run first, and the others in their order. A long file that started last would leave a core idle. */
class QuickFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({moduleId}) =>
      SLOW.findIndex((folder) => moduleId.startsWith(fileURLToPath(new URL(`test/${folder}/`, import.meta.url))));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig(({mode}) => {
  if (mode === "quick") process.env.MULTIWAY_TEST_QUICK = "1";
  return {
    plugins: [{...embed, enforce: "pre"}],
    resolve: {alias: IN_NODE},
    test: {
      include: ["test/**/*.test.js"],
      exclude: ["test/tools/**", ...(mode === "quick" ? [...SLOW.map((folder) => `test/${folder}/**`), ...HEAVY] : [])],
      globalSetup: "test/support/before-run.js",
      setupFiles: "test/support/before-file.js",
      // Importing the source and its libraries takes longer than most files' tests, so each process does it once.
      isolate: false,
      // Vitest would leave one core free, which is half of two.
      maxWorkers: availableParallelism(),
      sequence: {sequencer: QuickFirst},
      reporters: "dot",
      expect: {poll: {timeout: 30_000}},
      testTimeout: 120_000,
      hookTimeout: 240_000
    }
  };
});
