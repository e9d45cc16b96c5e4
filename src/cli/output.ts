import {once} from "node:events";
import type {ColumnTable} from "arquero";
import {type Command, Option} from "commander";
import {type Format, FORMATS, type Printable} from "../analyses/analysis.js";
import {printable} from "../base/text.js";
import {writeDelimited} from "../formats/delimited/write.js";
import {toJson} from "../formats/json-text.js";
import {toSource} from "../table/source.js";
import {warn} from "./input.js";

export function formatOption(): Option {
  return new Option("--format <format>", "how to print the result").choices(FORMATS).default("table");
}

/** Where results are printed. With `--out -`, standard output is the file's alone. */
export const printed: {to: NodeJS.WriteStream} = {to: process.stdout};

async function print(chunks: Iterable<string | Uint8Array>, to = printed.to): Promise<void> {
  for (const chunk of chunks) if (!to.write(chunk)) await once(to, "drain");
}

/** How all CSV of this run is written, whether it is printed or saved. */
export const csv: {guard?: boolean; warn: typeof warn} = {warn};

export function addGuard(command: Command): Command {
  return command
    .option("--no-guard", "in CSV, put no apostrophe before text that a spreadsheet would run")
    .on("option:no-guard", () => (csv.guard = false));
}

/** Prints a file's contents: as they are into a pipe, but with their control characters spelt out on a terminal. */
export function printData(chunks: Iterable<string | Uint8Array>, to = printed.to): Promise<void> {
  return print(to.isTTY ? forTerminal(chunks) : chunks, to);
}

function* forTerminal(chunks: Iterable<string | Uint8Array>): Iterable<string> {
  for (const chunk of chunks) {
    if (typeof chunk !== "string") throw new Error("the output is binary; name a file for it, or send it into a pipe");
    yield chunk.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, printable);
  }
}

/** Prints paragraphs with a blank line between them. */
export function printText(...paragraphs: string[]): Promise<void> {
  return print([`${paragraphs.filter(Boolean).join("\n\n")}\n`]);
}

export function printJson(value: unknown): Promise<void> {
  return printData([`${toJson(value)}\n`]);
}

export function printCsv(table: ColumnTable): Promise<void> {
  return printData(writeDelimited(toSource(table, "the result"), ",", csv));
}

export function printAs(format: Format, result: Printable): Promise<void> {
  if (format === "csv") return printCsv(result.table());
  return format === "json" ? printJson(result.json()) : printText(...result.text());
}
