import type {ColumnTable} from "arquero";
import {advice} from "../../base/advice.js";
import {isRecord} from "../../base/errors.js";
import {wrapped} from "../../base/text.js";
import type {Option} from "../../calls/options.js";
import type {Testable} from "../../chance/experiment.js";
import {CHANCE_OPTIONS} from "../../chance/options.js";
import type {Chance} from "../../chance/result.js";
import {checkRuns} from "../../chance/samples.js";
import {tableOf} from "../../table/table.js";
import type {Analysis, Report} from "../analysis.js";
import {type ChanceChoices, figuresOf, testsOf} from "./test.js";

type Result = Testable | Testable[];

/** The tests that were made of a result. The result itself stays as it is, for the hosts that go on with it. */
const made = new WeakMap<Result, readonly Chance[]>();

const CHANCE: Option = {
  type: "whole",
  value: "runs",
  isFlagOnly: true,
  help: "compare the result with that of so many shuffles, such as 99; its chart is then that of the comparison"
};

/** Where a search has strata of its own, they are its test's too, unless this flag gives others. */
const CHANCE_STRATA: Option = {
  type: "columns",
  isFlagOnly: true,
  help: "with chance, the strata of the test alone (default: those of the search)"
};

/** For the command: an analysis that can be tested gets the flag `chance`, and those of the shuffles that it lacks. */
export function withChance(analysis: Analysis): Analysis {
  if (!analysis.declared.chance) return analysis;
  // The weight is the result's own.
  const taken = ["runs", "weight", ...Object.keys(analysis.options)];
  // The rules of a shuffle mean nothing to a test that deals out an outcome.
  const applies = (name: string): boolean => name === "threads" || !("outcome" in analysis.options);
  const added = Object.entries(CHANCE_OPTIONS).filter(([name]) => !taken.includes(name) && applies(name));
  const hasStrata = "strata" in analysis.options;
  const described = added.map(([name, {type, value, help}]) => [
    name,
    {type, value, help: `with chance, ${help}`, isFlagOnly: true}
  ]);
  return {
    ...analysis,
    options: {
      ...analysis.options,
      chance: CHANCE,
      ...(hasStrata && {chanceStrata: CHANCE_STRATA}),
      ...Object.fromEntries(described)
    },
    async run(net, {chance: runs, chanceStrata, ...options}, context) {
      const choices: ChanceChoices = Object.fromEntries(added.map(([name]) => [name, options[name]]));
      const idle = Object.entries({...choices, chanceStrata}).find(
        ([, value]) => value !== undefined && value !== false
      );
      if (runs === undefined && idle)
        context.warn(
          `${advice(idle[0])} is unused, since it is for the shuffles that ${advice("chance", 99)} asks for`
        );
      if (runs !== undefined) checkRuns(runs as number);
      const result = analysis.run(net, options, context) as Result;
      if (runs === undefined) return result;
      made.set(
        result,
        await testsOf(
          result,
          {
            ...choices,
            ...(hasStrata && {strata: chanceStrata as string[]}),
            runs: runs as number,
            seed: options.seed as number
          },
          context
        )
      );
      return result;
    },
    report: reportWithChance(analysis.report)
  };
}

function reportWithChance(report: Report<Result>): Report<Result> {
  return {
    ...report,
    output(result, choices, request) {
      const output = report.output(result, choices, request);
      const tests = made.get(result);
      if (!tests) return output;
      for (const warning of tests[0]?.warnings ?? []) request.warn(warning);
      const json = tests.map((test) => ({...figuresOf(test), levels: test.model.levels ?? undefined}));
      return {
        ...output,
        text: () => [
          ...output.text(),
          ...tests.map(({model}) => model.summary.map((text) => wrapped(text)).join("\n"))
        ],
        table() {
          const table = output.table();
          if (table.numRows() === 0) for (const {model} of tests) request.warn(model.summary[0]);
          return withFigures(table, tests);
        },
        json() {
          const own = output.json();
          return {...(isRecord(own) ? own : {rows: own}), chance: Array.isArray(result) ? json : json[0]};
        }
      };
    },
    chart(result, library, options) {
      const test = made.get(result)?.[0];
      return test ? library.plotChance(test, options) : report.chart(result, library, options);
    }
  };
}

/** Each row gets the figures of the test; where there are several, those of the test of its `block`. */
function withFigures(table: ColumnTable, tests: readonly Chance[]): ColumnTable {
  const blocks = tests.length > 1 ? (table.array("block") as number[]) : null;
  const ofRows = Array.from({length: table.numRows()}, (_, row) => tests[blocks ? blocks[row] - blocks[0] : 0]);
  const figures: Record<string, (test: Chance) => number> = {
    observed: ({observed}) => observed,
    expected: ({expected}) => expected,
    low: ({range}) => range[0],
    high: ({range}) => range[1],
    ratio: ({ratio}) => ratio,
    p: ({p}) => p
  };
  return tableOf([
    ...table.columnNames().map((name) => [name, table.array(name) as unknown[]] as const),
    ...Object.entries(figures).map(([name, figure]) => [`chance_${name}`, ofRows.map(figure)] as const)
  ]);
}
