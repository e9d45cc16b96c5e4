// A message that advises an option gives its name and value to `advice`, which spells them for the host that is running.
// So a message is final once it is written: it travels as a plain string, and no host has to search it for words to replace.
import {flagOf, flagsOf, keywordOf, literal, shellWord} from "./spelling.js";

/** An option by its name in JavaScript, and the value to give it. Without a value, the user is to choose one. */
export interface Advice {
  readonly option: string;
  readonly value?: unknown;
}

/** A host whose user types code, or a function that spells advice for another. */
export type Host = keyof typeof SPELLINGS | ((advice: Advice) => string);

const SPELLINGS = {js: inJavaScript, command: inCommand, python: inPython, pythonWithFile: asKeyword};

// `startThread` sets this global, so that a thread advises as the process that started it does.
let host: Host = (globalThis as {multiwayHost?: Host}).multiwayHost ?? "js";

export function currentHost(): Host {
  return host;
}

export function setHost(next: Host): void {
  host = next;
}

/**
 * A noun phrase to follow "use" or "with": `advice("repeats", true)` is `repeats: true`, `--repeats` or `repeats=True`.
 * The option "analysis" stands for the choice of a function or subcommand. Call this when the message is written, and not
 * for a constant of a module, which is made before the host is known.
 */
export function advice(option: string, value?: unknown): string {
  if (typeof host === "function") return host({option, value});
  return option === "analysis" ? String(value) : SPELLINGS[host]({option, value});
}

function inJavaScript({option, value}: Advice): string {
  if (option === "filter") return `filterLinks(net, ${literal(value)})`;
  if (option === "distinct") return "distinct(net)";
  if (option === "engine") return 'sqlCore, from "multiway-cores/sql"';
  return value === undefined ? `the ${option} option` : `${option}: ${literal(value)}`;
}

export function inCommand({option, value}: Advice): string {
  if (value === undefined) return flagOf(option);
  const isShare = option === "keep" && typeof value === "number";
  return flagsOf(option, isShare ? `${100 * value}%` : value)
    .flat()
    .map(shellWord)
    .join(" ");
}

function asKeyword({option, value}: Advice): string {
  if (option === "engine") return `the command's ${flagOf(option)}`;
  return `${keywordOf(option)}=${value === undefined ? "" : literal(value, "python")}`;
}

/** A data frame is read already, so its lists are split before it is given. */
function inPython({option, value}: Advice): string {
  if (option !== "split") return asKeyword({option, value});
  const [name, mark] = Object.entries(value as object)[0].map((text) => literal(text));
  return `pandas: frame.assign(**{${name}: frame[${name}].str.split(${mark})}).explode(${name})`;
}
