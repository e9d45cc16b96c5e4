import {readFile, stat} from "node:fs/promises";
import {basename} from "node:path";
import type {Command} from "commander";
import {pack} from "../base/pack.js";
import {printable} from "../base/text.js";
import {titleOf} from "../network/captions.js";
import {toPlain} from "../network/plain.js";
import type {Contents} from "../workbench/page/contents.js";
import {checkedPreset} from "../workbench/preset.js";
import {checkSize} from "../workbench/query.js";
import {addExamples, addFlags} from "./flags.js";
import {addInput, binned, type InputFlags, readingOf, readNetwork} from "./input.js";
import {addOverwrite, type OutFlags, writeOut} from "./out.js";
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
    const contents = file === undefined ? {preset: {}} : await contentsOf(file, flags);
    const {workbenchPage} = await import("../workbench/page/save.js");
    await writeOut([await workbenchPage(contents)], file ?? "", flags);
    if (flags.out !== "-") await printText(`Wrote ${printable(flags.out)}; open it in a browser.`);
  });
}

function checkPage(path: string): string {
  if (!/^-$|\.html?$/i.test(path)) throw new Error(`--out must end in .html, not ${path}`);
  return path;
}

/**
 * The file is read here first, so that its faults are told here. The page gets the file itself where it can, so that it
 * reads other ways just as the command would.
 */
async function contentsOf(file: string, flags: Flags): Promise<Contents> {
  const {filter: filters, distinct: isDistinct, bin: bins, weight, keep} = flags;
  const net = await readNetwork(file, flags);
  checkSize("rows", net.linkCount);
  const shaped = binned(net, flags);
  const conditions = flags.where || flags.min !== undefined ? conditionsFor(flags, shaped.sets) : undefined;
  const preset = checkedPreset(net, shaped, {bins, filters, isDistinct, weight, keep: keep as number, conditions});
  const isPlainFile =
    ![flags.nodes, flags.and, flags.label].some(Boolean) && (await stat(file).catch(() => null))?.isFile();
  if (!isPlainFile) return {preset, data: {name: titleOf(net), packed: pack(toPlain(net))}};
  checkSize("bytes", (await stat(file)).size);
  return {preset, data: {name: basename(file), bytes: await readFile(file), reading: readingOf(flags)}};
}
