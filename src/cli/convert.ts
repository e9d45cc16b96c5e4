import {type Command, Option} from "commander";
import {SAVE_FORMATS} from "../formats/save-formats.js";
import {addExamples} from "./flags.js";
import {addInput, type InputFlags, readInput} from "./input.js";
import {addWriting, checkOut, type OutFlags, saveOut} from "./out.js";

export function addConvert(program: Command): void {
  const command = addInput(program.command("convert").description("write a network in another format"))
    .argument(
      "[out]",
      `the file to write: ${SAVE_FORMATS.map((format) => `.${format}`).join(", ")}, or the input's extension; .gz may follow (default: standard output)`
    )
    .option("--out <file>", "the same, as a flag")
    .addOption(new Option("--format <format>", "the same as --out-format").conflicts("outFormat"))
    .option("--weight <name>", "for .net, .graphml, .gexf and .hif, the weight to write (default: w or weight)")
    .option("--attribute <name>", "for .clu and .vec, the node attribute to write");
  addExamples(command, [
    "multiway convert ratings.csv ratings.parquet --ways user,item",
    "multiway convert ratings.csv liked.gexf --ways user,item --filter 'rating >= 4'"
  ]);
  addWriting(command).action(
    async (file: string, target: string | undefined, given: InputFlags & OutFlags & {format?: string}) => {
      if (target !== undefined && given.out !== undefined)
        throw new Error("name the output once, as an argument or with --out");
      const flags = {...given, out: target ?? given.out ?? "-", outFormat: given.outFormat ?? given.format};
      await checkOut([file], flags);
      await saveOut(await readInput(file, flags), file, flags);
    }
  );
}
