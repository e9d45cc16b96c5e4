import {readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {pythonFiles} from "../../scripts/python/functions.js";
import {ANALYSES} from "../../src/analyses/all.js";
import {CHANCE_OPTIONS} from "../../src/chance/options.js";
import {keywordOf, literal} from "../../src/base/spelling.js";
import {root} from "../support/needs.js";

const filesFor = (analyses) => pythonFiles({ANALYSES: analyses, CHANCE_OPTIONS, keywordOf, literal});

test("Python's functions are those of the declarations; if not, `npm run python`", {timeout: 120_000}, () => {
  for (const [path, text] of Object.entries(filesFor(ANALYSES)))
    expect(readFileSync(join(root, path), "utf8")).toBe(text);
});

test("a new search for blocks becomes a typed function by its declaration alone", {timeout: 120_000}, () => {
  const options = {
    outcome: {type: "text", isArgument: true, help: "what to explain"},
    baseline: {type: "column", help: "what each link should have"},
    minRatio: {type: "number", default: 1.25, help: "the least ratio"}
  };
  const [functions, exported] = Object.values(
    filesFor([{name: "spots", help: "find", options, report: {kind: "blocks"}}])
  );
  expect(functions).toContain(`def spots(
    frame: Links, outcome: str, *,
    baseline: Hashable | None = None, min_ratio: float = 1.25,`);
  expect(functions).toContain("outcome=outcome, baseline=_options.as_column(baseline), minRatio=min_ratio");
  expect(exported).toContain('"spots",');
});
