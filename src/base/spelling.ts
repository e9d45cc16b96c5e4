// Options and their values as they are typed: in JavaScript, in Python, and as flags of the command.
import {isRecord} from "./errors.js";
import {nameText} from "./names.js";

export type Language = "js" | "python";

/** A text that `literal` writes as it is, such as the name of a variable. */
export class Code {
  constructor(readonly text: string) {}
}

export function literal(value: unknown, language: Language = "js"): string {
  if (value instanceof Code) return value.text;
  if (Array.isArray(value)) return `[${value.map((own) => literal(own, language)).join(", ")}]`;
  if (value === Infinity) return language === "js" ? "Infinity" : 'float("inf")';
  if (value === -Infinity) return `-${literal(Infinity, language)}`;
  if (language === "python" && (value === null || typeof value === "boolean"))
    return value === null ? "None" : value ? "True" : "False";
  if (!isRecord(value)) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, own]) => `${keyCode(key, language)}: ${literal(own, language)}`)
    .join(", ")}}`;
}

/** A name as the key of an object or dict. */
export function keyCode(name: string, language: Language = "js"): string {
  if (language === "js" && name === "__proto__") return '["__proto__"]';
  return language === "js" && /^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name);
}

/** An option's name in Python: minRatio is min_ratio. */
export function keywordOf(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** The options whose flags have other names. `output` is how the command prints, since `format` is that of a file. */
const RENAMED: Record<string, string> = {
  format: "input-format",
  output: "format",
  modes: "mode",
  labels: "label",
  dates: "date"
};

export function flagOf(option: string): string {
  return `--${RENAMED[option] ?? keywordOf(option).replaceAll("_", "-")}`;
}

/** An option as flags, each with its value. An object gives a flag for each of its entries. */
export function flagsOf(option: string, value: unknown): string[][] {
  const flag = flagOf(option);
  if (value === undefined) return [];
  if (option === "weight" && value === null) return [["--unweighted"]];
  if (typeof value === "boolean") return [[value ? flag : `--no-${option}`]];
  if (!isRecord(value)) return [[flag, wordOf(value)]];
  const entries = Object.entries(value);
  if (option === "modes" && entries.length === 0) return [["--no-mode"]];
  return entries.map(([key, own]) => [flag, `${option === "dates" ? `${nameText(key)}: ` : `${key}=`}${wordOf(own)}`]);
}

function wordOf(value: unknown): string {
  return Array.isArray(value) ? value.map(String).map(nameText).join(",") : String(value).replace(/^\t$/, "tab");
}

/** A word as a POSIX shell reads it back. */
export function shellWord(word: string): string {
  return /^[\w./,=%-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
