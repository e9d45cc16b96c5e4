import type {Command} from "commander";
import {host} from "#host";
import {checkChoice} from "../base/errors.js";
import {parentOf, type Savable} from "../formats/encode.js";
import {checkWritable} from "../formats/host.node.js";
import type {Pieces} from "../formats/pieces.js";
import {encodeFile, type SaveOptions} from "../formats/save.js";
import {extensionOf, formatOf, formatsWith, isGzip, SAVE_FORMATS} from "../formats/save-formats.js";
import type {InputFlags} from "./input.js";
import {addGuard, csv, printData, printed} from "./output.js";

/** The flags that say where to write. */
export interface OutFlags extends Pick<SaveOptions, "overwrite" | "weight" | "attribute" | "bom"> {
  out?: string;
  outFormat?: string;
  plot?: string;
}

export function addOut(command: Command, description: string): Command {
  command.option("--out <file>", `${description}; with -, it goes to standard output, and all else to standard error`);
  return addWriting(command).hook("preAction", () => checkOut(command.args, command.opts<InputFlags & OutFlags>()));
}

/** The flags that say how to write a table or a network. */
export function addWriting(command: Command): Command {
  command.option(
    "--out-format <format>",
    `the format to write: ${SAVE_FORMATS.join(", ")}, or the input's extension; add .gz to pack it (default: by the extension, or csv)`
  );
  return addGuard(addOverwrite(command)).option(
    "--no-bom",
    "in .net, leave out the byte-order mark, which Pajek needs and igraph and NetworkX refuse"
  );
}

export function addOverwrite(command: Command): Command {
  return command.option("--overwrite", "allow the output to replace an input");
}

/** The `format`, which is undefined where the file's name gives it, and a `name` that ends in .gz if it is to be packed. */
function targetOf({out, outFormat = out === "-" ? "csv" : undefined}: OutFlags): {name: string; format?: string} {
  return {name: isGzip(outFormat ?? "") ? outFormat! : out!, format: outFormat?.replace(/\.gz$/i, "")};
}

/** Fails before the work is done, not after. */
export async function checkOut(files: readonly string[], flags: InputFlags & OutFlags): Promise<void> {
  checkFormat(files, flags);
  await checkPaths(files[0], flags);
}

/** Refuses an --out or a --plot that cannot be written, or that would replace an input or the other. */
export async function checkPaths(
  file: string,
  flags: InputFlags & Pick<OutFlags, "out" | "plot" | "overwrite">
): Promise<void> {
  const names = [flags.out, flags.plot].filter((name) => name !== undefined).filter((name) => name !== "-");
  const [out, plot] = await Promise.all(names.map((name) => checkWritable(name, guardedBy(file, flags))));
  if (plot && plot.path === out.path)
    throw new Error(`--out and --plot both name ${flags.plot}; give each its own file`);
}

/** The inputs that no output may replace: also one that the shell opened as standard input, or that was `read` from a folder. */
function guardedBy(
  file: string,
  {overwrite, nodes = [], and = []}: InputFlags & Pick<OutFlags, "overwrite">,
  read: readonly string[] = []
): string[] {
  const inputs = overwrite ? [] : [file, ...and, ...read, ...nodes.map(([, path]) => path)];
  return inputs.map((path) => (path === "-" ? "/dev/stdin" : path));
}

function checkFormat(files: readonly string[], flags: OutFlags): void {
  if (flags.out === undefined) {
    if (flags.outFormat !== undefined) throw new Error("--out-format needs --out; for standard output, add --out -");
    return;
  }
  const {name, format} = targetOf(flags);
  const asked = format ?? extensionOf(name);
  // What an archive or a folder holds is known only once it is read.
  const own = files.some((file) => [asked, "zip", undefined].includes(extensionOf(file.replace(/\?.*/, ""))))
    ? asked
    : undefined;
  const known = format === undefined ? formatOf(name, own) : checkChoice("format", format, formatsWith(own));
  if (flags.out === "-" && process.stdout.isTTY && (isGzip(name) || known === "arrow" || known === "parquet"))
    throw new Error("the output is binary; name a file for it, or send it into a pipe");
}

/** Saves a result to --out. */
export async function saveOut(what: Savable, file: string, flags: InputFlags & OutFlags): Promise<void> {
  const {name, format} = targetOf(flags);
  const pieces = await encodeFile(what, name, {...flags, ...csv, format});
  await writeOut(pieces, file, flags, parentOf(what)?.provenance.files);
}

export function writeOut(
  pieces: Pieces,
  file: string,
  flags: InputFlags & Pick<OutFlags, "out" | "overwrite">,
  read: readonly string[] = []
): Promise<void> {
  if (flags.out === "-") {
    printed.to = process.stderr;
    return printData(pieces, process.stdout);
  }
  return host.write(flags.out!, pieces, guardedBy(file, flags, read));
}
