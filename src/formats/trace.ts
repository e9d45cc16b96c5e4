import {type Step, withStep} from "../network/provenance.js";
import type {Traced} from "./steps.js";

/** What the trace takes from the options of `load`, besides those that it copies. */
interface Options {
  readonly modes?: object;
  readonly nodes?: object;
  readonly [option: string]: unknown;
}

/** They do not change what is read. */
const UNTRACED = ["signal", "onProgress", "info", "guess"];

/** The trace of a network that was loaded: what its file had, and the loading. */
export function traceOf({name, trace}: {readonly name: string} & Traced, options: Options): readonly Step[] {
  return withStep({trace}, loadStep(name, options)).trace!;
}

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
  if (/^https?:/i.test(name)) return name.replace(/\/\/[^/]*@/, "//").replace(/[?#].*/s, "");
  return name.split(/[\\/]/).findLast(Boolean);
}
