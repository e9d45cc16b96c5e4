import {readFile, stat} from "node:fs/promises";
import {basename} from "node:path";
import type {Command} from "commander";
import {pack} from "../base/pack.js";
import {counted, formatNumber, listed, printable} from "../base/text.js";
import {titleOf} from "../network/captions.js";
import {parseLinkTests} from "../network/link-test.js";
import {Network} from "../network/network.js";
import {toPlain} from "../network/plain.js";
import type {Contents} from "../workbench/page/contents.js";
import {checkedPreset, passingRows} from "../workbench/preset.js";
import {checkSize} from "../workbench/query.js";
import {namedSource} from "../workbench/source.node.js";
import {addExamples, addFlags} from "./flags.js";
import {addInput, binned, type InputFlags, readingOf, readNetwork} from "./input.js";
import {addOverwrite, checkPaths, type OutFlags, writeOut} from "./out.js";
import {printText} from "./output.js";
import {conditionsFor} from "./where.js";

interface Flags extends InputFlags, OutFlags {
  out: string;
}

export function addExplore(program: Command): void {
  const command = program
    .command("explore")
    .description("write the workbench as one page, which needs no server and no network")
    .option("--out <file>", "the page to write, or - for standard output", checkPage, "workbench.html")
    .option("--weight <name>", "the weight to start with (default: a guess)");
  addFlags(addOverwrite(command), {
    conditions: {type: "conditions", help: "a condition to start with"},
    keep: {type: "keep", help: "the share that the first thresholds keep (default: 50%)"}
  });
  addExamples(command, ["multiway explore ratings.csv --out page.html"]);
  addInput(command, "[file]").action(async (file: string | undefined, flags: Flags) => {
    if (typeof flags.keep === "object") throw new Error("explore takes --keep as a share, such as 75%");
    await checkPaths(file ?? "", flags);
    const [contents, held] = file === undefined ? [{preset: {}}, ""] : await contentsOf(file, flags);
    const {workbenchPage} = await import("../workbench/page/save.js");
    await writeOut([await workbenchPage(contents)], file ?? "", flags);
    if (flags.out !== "-") await printText(`Wrote ${printable(flags.out)}; open it in a browser.`);
    if (held) process.stderr.write(`${printable(held)}\n`);
  });
}

function checkPage(path: string): string {
  if (!/^-$|\.html?$/i.test(path)) throw new Error(`--out must end in .html, not ${path}`);
  return path;
}

/**
 * What a page gets, and a sentence that says so. The file is read here first, so that its faults are told here. The page
 * gets the file itself where it can, so that it reads other ways just as the command would.
 */
async function contentsOf(file: string, flags: Flags): Promise<[Contents, string]> {
  const {filter: filters, distinct: isDistinct, bin: bins, lift, weight, keep} = flags;
  const all = await readNetwork(file, flags);
  const net = filters ? passingRows(all, filters) : all;
  checkSize("rows", net.linkCount);
  const shaped = binned(net, flags);
  const conditions = flags.where || flags.min !== undefined ? conditionsFor(flags, shaped.sets) : undefined;
  const preset = checkedPreset(net, shaped, {bins, isDistinct, lift, weight, keep: keep as number, conditions});
  const isPlainFile =
    ![flags.nodes, flags.and, flags.label].some(Boolean) && (await stat(file).catch(() => null))?.isFile();
  const [name, reading] = [basename(file), readingOf(flags)];
  const source = namedSource(all, {
    files: [file, ...(flags.and ?? [])],
    nodes: Object.fromEntries(flags.nodes ?? []),
    labels: Object.fromEntries(flags.label ?? []),
    reading
  });
  const rows = counted(all.linkCount, "row");
  if (isPlainFile && !filters) {
    checkSize("bytes", (await stat(file)).size);
    const dropped = all.provenance.dropped ?? 0;
    const held = `the whole of ${name}: ${counted(all.linkCount + dropped, "row")}, with ${columnsText(net)}`;
    return [
      {preset, data: {name, reading, path: source?.files[0], bytes: await readFile(file)}},
      `The page holds ${held}.`
    ];
  }
  // The text of a test with != names the very values that were left out. Without it, no code can make these rows again.
  const isSecret = filters?.some((test) => parseLinkTests(test)[0].sign === "!=");
  const shown = isSecret ? new Network({...net, provenance: {...net.provenance, trace: undefined}}) : net;
  const data = {name: titleOf(net), packed: pack(toPlain(shown)), ...(!isSecret && {filters, source})};
  const held = filters ? `the ${formatNumber(net.linkCount)} of ${rows} that pass the filter` : rows;
  return [{preset, data}, `The page holds ${held}, with ${columnsText(net)}.`];
}

function columnsText({columns, sets}: Network): string {
  const attributes = sets.flatMap(({name, attributes}) =>
    attributes.size > 0 ? `, and for each ${name} its ${listed([...attributes.keys()], Infinity)}` : []
  );
  return `the columns ${listed([...columns.keys()], Infinity)}${attributes.join("")}`;
}
