import type {Command} from "commander";
import type {Format} from "../analyses/analysis.js";
import {tableText} from "../analyses/tables.js";
import {counted, listed, printable, shorten, textOf} from "../base/text.js";
import {toJson} from "../formats/json-text.js";
import {stepsOf} from "../formats/steps.js";
import {captionOf, titleOf} from "../network/captions.js";
import type {Network} from "../network/network.js";
import type {Step} from "../network/provenance.js";
import {repeatsIn, repeatsText} from "../network/repeats.js";
import {weightNames} from "../network/weights.js";
import {degree} from "../properties/degree.js";
import {valuesOf} from "../properties/values.js";
import {tableOf} from "../table/table.js";
import {addExamples} from "./flags.js";
import {addInput, chosenLinks, type InputFlags, readNetwork} from "./input.js";
import {addGuard, formatOption, printCsv, printJson, printText} from "./output.js";
import {relatedText} from "./related.js";

const QUANTILES = {min: 0, q1: 0.25, median: 0.5, q3: 0.75, p90: 0.9, max: 1};

export function addInfo(program: Command): void {
  const command = program
    .command("info")
    .description("show each way's size and degrees, and which columns go together")
    .addOption(formatOption());
  addExamples(command, ["multiway info ratings.csv --ways user,item"]);
  addInput(addGuard(command)).action(async (file: string, flags: InputFlags & {format: Format}) => {
    const whole = await readNetwork(file, flags);
    const net = chosenLinks(whole, flags);
    const [missing, chosen] = [whole.provenance.dropped ?? 0, whole.linkCount - net.linkCount];
    const rows = net.names.map((way) => spreadOf(net, way));
    const others = net.otherColumns.filter((name) => !weightNames(net).includes(name));
    const attributes = net.sets
      .filter((set) => set.attributes.size > 0)
      .map((set) => [set.name, [...set.attributes.keys()]] as const);
    const repeats = repeatsIn(net);
    const trace = stepsOf(net);
    if (flags.format === "json") {
      return printJson({
        links: net.linkCount,
        ways: rows,
        modes: net.modes,
        weights: weightNames(net),
        columns: others,
        attributes: Object.fromEntries(attributes),
        info: net.info,
        trace,
        repeated: repeats.repeated,
        reversed: repeats.reversed,
        leftOut: missing + chosen
      });
    }
    const table = tableOf(Object.keys(rows[0]).map((key) => [key, rows.map((row) => row[key])]));
    if (flags.format === "csv") return printCsv(table);
    const facts: (readonly [string, string])[] = [
      ["Left out", leftOutText(missing, chosen, flags)],
      [
        "Modes",
        Object.keys(net.modes)
          .map((mode) => captionOf(net, mode))
          .join("; ")
      ],
      ["Weights", listed(weightNames(net))],
      ["Other columns", listed(others)],
      ...attributes.map(([way, keys]) => [`Attributes of ${way}`, listed(keys)] as const),
      ["Credit", textOf(net.info.credit ?? net.info.by)],
      ["Terms", textOf(net.info.terms)]
    ];
    return printText(
      `${printable(titleOf(net))}: ${counted(net.linkCount, "link")}`,
      `Nodes of each way, and the spread of their degrees:\n${tableText(table)}`,
      facts.flatMap(([name, text]) => (text ? printable(`${name}: ${text}`) : [])).join("\n"),
      ...relatedText(net),
      repeatsText(repeats).map(printable).join("\n"),
      trace.length > 1 ? ["How it was made:", ...trace.map(stepText)].join("\n") : ""
    );
  });
}

function leftOutText(missing: number, chosen: number, {filter, bin, distinct}: InputFlags): string {
  const flags = [filter && "--filter", bin && "--bin", distinct && "--distinct"].filter(Boolean).join(" and ");
  const reasons = [
    missing > 0 && `${counted(missing, "row")} with a missing end`,
    chosen > 0 && `${counted(chosen, "row")} by ${flags}`
  ];
  return reasons.filter(Boolean).join("; ");
}

function stepText({op, ...rest}: Step, i: number): string {
  const values = Object.entries(rest).map(([name, value]) => `${name}: ${shorten(toJson(value), 300)}`);
  return printable(`  ${i + 1}. ${op} ${values.join(", ")}`.trimEnd());
}

/** Each quantile is a degree that some node has. */
function spreadOf(net: Network, way: string): Record<string, unknown> {
  const degrees = valuesOf(net, {way, property: degree()}).sort();
  const quantiles = Object.entries(QUANTILES).map(([name, p]) => [
    name,
    degrees[Math.max(0, Math.ceil(p * degrees.length) - 1)] ?? null
  ]);
  return {way, nodes: degrees.length, ...Object.fromEntries(quantiles)};
}
