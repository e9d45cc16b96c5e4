import {isRecord} from "../base/errors.js";
import {withoutSecrets} from "../base/text.js";
import type {Network} from "../network/network.js";
import type {Step} from "../network/provenance.js";
import {parseJson} from "./json-text.js";

/** The key of the trace in a Parquet file's metadata. */
export const TRACE_KEY = "multiway-cores:trace";

/** A network's whole trace: what its `info` says, as that of a file from MWnets does, and then its own steps. */
export function stepsOf(net: Network): Step[] {
  return [...readSteps(net.info.trace), ...(net.provenance.trace ?? [])];
}

/** The steps of a trace in a file: a list, an object by number, or either as JSON text. Anything else is a note. */
export function readSteps(trace: unknown): Step[] {
  if (trace == null) return [];
  const given = typeof trace === "string" ? parsed(trace) : trace;
  const isNumbered = isRecord(given) && Object.keys(given).every((key) => /^\d+$/.test(key));
  return (isNumbered ? Object.values(given) : [given].flat()).map((step: unknown) => {
    // R writes a single value as an array of one.
    const [op] = isRecord(step) ? [step.op].flat() : [];
    return typeof op === "string" ? {...(step as Step), op} : {op: "note", text: step};
  });
}

function parsed(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return text;
  }
}

/** What the trace takes from the options of `load`, besides those that it copies. */
interface Options {
  readonly modes?: object;
  readonly nodes?: object;
  readonly [option: string]: unknown;
}

/** Options that stay out of the trace, since they do not change what is read. */
const UNTRACED = ["signal", "onProgress", "info", "guess"];

/** The step that says how a network was loaded. */
export function loadStep(source: string, {modes = {}, nodes = {}, ...options}: Options): Step {
  const tables = Object.entries(nodes).map(([way, table]) => [way, nameOf(table) ?? "a table"] as const);
  return {
    op: "load",
    source: nameOf(source),
    ...Object.fromEntries(Object.entries(options).filter(([option]) => !UNTRACED.includes(option))),
    ...(Object.keys(modes).length > 0 && {modes}),
    ...(tables.length > 0 && {nodes: Object.fromEntries(tables)})
  };
}

/** A file without its folders, or a URL without its credentials and its query. */
function nameOf(source: unknown): string | undefined {
  const name = source instanceof URL ? source.href : source instanceof Blob ? (source as File).name : source;
  if (typeof name !== "string" || /^(data|blob):/i.test(name)) return undefined;
  return /^https?:/i.test(name) ? withoutSecrets(name) : name.split(/[\\/]/).findLast(Boolean);
}
