import type {Command} from "commander";
import type {Analysis, Format} from "../analyses/analysis.js";
import {withChance} from "../analyses/chance/with-chance.js";
import {withDescription} from "../analyses/with-description.js";
import {svgFileOf} from "../base/picture.js";
import type {Progress} from "../base/progress.js";
import {shellWord} from "../base/spelling.js";
import {printable, tuple} from "../base/text.js";
import {type Values, withDefaults} from "../calls/options.js";
import type {Network} from "../network/network.js";
import {conditionText} from "../properties/condition.js";
import {type Conditions, readConditions} from "../properties/conditions.js";
import {addExamples, addFlags, weightIn} from "./flags.js";
import {addInput, type InputFlags, readInput, warn} from "./input.js";
import {addOut, type OutFlags, saveOut, writeOut} from "./out.js";
import {formatOption, printAs} from "./output.js";
import {clearBar, untilInterrupted, withBar} from "./progress.js";
import {conditionsFor} from "./where.js";

export interface AnalysisFlags extends InputFlags, OutFlags {
  format: Format;
}

/** The subcommand of an analysis. */
export function addAnalysis(program: Command, plain: Analysis): Command {
  const analysis = withChance(withDescription(plain));
  const {name, help, examples, options, report} = analysis;
  const command = addFlags(program.command(name).description(help), {...options, ...report.choices})
    .addOption(formatOption())
    .option("--plot <file>", "save its chart too, as .svg", checkPicture);
  return addInput(addOut(addExamples(command, examples), report.saves)).action((file: string, flags: AnalysisFlags) =>
    runCommand(analysis, file, flags)
  );
}

/** Reads the file, runs the analysis, and saves and prints its result. */
export async function runCommand(analysis: Analysis, file: string, flags: AnalysisFlags): Promise<void> {
  const {report} = analysis;
  const weight = weightIn(flags);
  const net = await readInput(file, flags);
  const options = optionsOf(analysis, net, {...flags, weight});
  const result = await runAnalysis(analysis, net, options);
  const choices = withDefaults(report.choices ?? {}, flags);
  const output = report.output(result, choices, {net, options, format: flags.format, warn});
  try {
    if (flags.out !== undefined) await saveOut(output.saved(), file, {...flags, weight});
  } catch (error) {
    // The work is not lost to a full disk, or to a format that cannot hold the result.
    if (flags.out !== "-") await printAs(flags.format, output);
    throw error;
  }
  await printAs(flags.format, output);
  if (flags.plot === undefined) return;
  const chart = report.chart(result, await import("../plot/charts.js"));
  await writeOut([svgFileOf(chart)!], file, {...flags, out: flags.plot});
}

/** The options that the flags give to an analysis. */
export function optionsOf(
  analysis: Analysis,
  net: Network,
  flags: InputFlags & Pick<OutFlags, "weight">
): Record<string, unknown> {
  const options = withDefaults(analysis.options, flags);
  const sets = analysis.declared.setsOf?.(net, options) ?? net.sets;
  return withDefaults(analysis.options, {...options, conditions: conditionsFor(flags, sets)});
}

export function runAnalysis<Result>(analysis: Analysis<Result>, net: Network, options: Values): Promise<Result> {
  let best: readonly number[] | undefined;
  return withBar((show) => {
    const onProgress = (progress: Progress): void => {
      best = progress.thresholds ?? best;
      show?.(progress);
    };
    const warnAboveBar = (message: string): void => (clearBar(), warn(message));
    return untilInterrupted(
      () => analysis.run(net, options, {onProgress, warn: warnAboveBar}),
      () => best && interruptedText(net, (options as {conditions?: Conditions}).conditions, best)
    );
  });
}

/** The best thresholds so far, as flags that give their core. */
function interruptedText(net: Network, conditions: Conditions | undefined, mins: readonly number[]): string {
  const flags = readConditions(conditions, net.sets).map(
    (condition, i) => `--where ${shellWord(printable(conditionText({...condition, min: mins[i]})))}`
  );
  return `Interrupted. The best thresholds so far are ${tuple(mins)}, and multiway core gives their core with:\n  ${flags.join(" ")}`;
}

function checkPicture(path: string): string {
  if (!/\.svg$/i.test(path)) throw new Error(`--plot must end in .svg, not ${path}`);
  return path;
}
