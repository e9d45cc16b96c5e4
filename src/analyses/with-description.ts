import {isRecord} from "../base/errors.js";
import type {Option} from "../calls/options.js";
import type {Core} from "../cores/core.js";
import {TRAIT_COLUMNS, traitsOf, traitsText} from "../describe/describe.js";
import type {Block} from "../search/block.js";
import {tableOf} from "../table/table.js";
import type {Analysis, Report} from "./analysis.js";

const DESCRIBE: Option = {
  type: "switch",
  help: "say what else its links have in common; as CSV, this is printed in place of the members",
  conflicts: ["why"]
};

/** For people, a description has at most so many rows, or `top` if that is less. */
const MOST_ROWS = 8;

/** For the command: an analysis that gives a core or blocks gets the flag `describe`. */
export function withDescription(analysis: Analysis): Analysis {
  const {report} = analysis;
  if (!["core", "blocks", "hotspots"].includes(report.kind)) return analysis;
  const output: Report<unknown>["output"] = (result, choices, request) => {
    const plain = report.output(result, choices, request);
    if (!choices.describe) return plain;
    const blocks = Array.isArray(result) ? (result as Block[]) : null;
    const found = (blocks ?? [result as Core]).map((own) => traitsOf(own));
    const rows = found.map(({traits}, i) =>
      traits.map(({column, test, inside, outside}): Record<string, unknown> => ({
        ...(blocks && {block: blocks[i].rank}),
        column,
        test,
        inside,
        outside
      }))
    );
    if (request.format !== "table")
      found.forEach(({warnings}, i) =>
        warnings.forEach((own) => request.warn(blocks ? `in block ${blocks[i].rank}, ${own}` : own))
      );
    return {
      ...plain,
      text() {
        const paragraphs = plain.text();
        found.forEach((own, i) => {
          const heading = new RegExp(`^(Block|Hotspot) ${blocks?.[i].rank}\\b`);
          const at = blocks ? paragraphs.findIndex((text) => heading.test(text)) : 0;
          const text = traitsText(own, Math.min(MOST_ROWS, Number(choices.top) || MOST_ROWS));
          if (at < 0) paragraphs.push(`Block ${blocks![i].rank}\n${text}`);
          else paragraphs[at] += `\n${text}`;
        });
        return paragraphs;
      },
      table: () =>
        tableOf(
          [...(blocks ? ["block"] : []), ...TRAIT_COLUMNS].map((name) => [name, rows.flat().map((row) => row[name])])
        ),
      json() {
        const own = plain.json();
        const description = rows.flat();
        return {...(isRecord(own) ? own : {rows: own}), description};
      }
    };
  };
  return {...analysis, report: {...report, choices: {...report.choices, describe: DESCRIBE}, output}};
}
