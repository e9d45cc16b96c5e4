// The Python package's long-lived child. It answers one request at a time, and keeps networks and results for as long as
// Python holds their keys. Each request says all that is needed to make them again.
import {setFlagsFromString} from "node:v8";
import {runInNewContext} from "node:vm";
import type {Context} from "../analyses/analysis.js";
import {setHost} from "../base/advice.js";
import {messageOf} from "../base/errors.js";
import {printable} from "../base/text.js";
import {exchange, receive, send} from "./channel.js";
import {readFiles} from "./files.js";
import {type Form, formOf} from "./forms.js";
import {type Frame, readFrame} from "./network.js";
import {needsOf, type Question} from "./question.js";
import {analysed, type Held, following, type ResultStep} from "./results.js";

interface PythonRequest {
  /** The key of the data frame's contents. */
  readonly table: string;
  readonly question: Question;
  /** A file of the question that has changed since it was first asked, and so must not be read again. */
  readonly changedFile?: string;
  /** The first stands for the question's own result. */
  readonly steps: readonly ({readonly key: string} & ResultStep)[];
  readonly form: Form;
  readonly options: object;
}

type Message = PythonRequest | {readonly words: readonly string[]} | {readonly dropped: readonly string[]};

/** How many networks are kept of one table. */
const NETWORKS = 3;

/** A table with so many rows is worth a collection, which an idle process would otherwise never make. */
const LARGE = 100_000;

/** Milliseconds between two questions whether to go on. */
const INTERVAL = 100;

/** By table, its networks by what they were made of, the last used last. */
const tables = new Map<string, Map<string, Frame>>();
const results = new Map<string, Held>();
/** Those that Python has not been sent yet. */
const warnings: string[] = [];

/** The last message about each request has an `answer` or an `error`. */
export async function serve(readWords: (words: readonly string[]) => Promise<object>): Promise<never> {
  setHost("python");
  for (;;) await respond(receive<Message>(), readWords);
}

async function respond(message: Message, readWords: (words: readonly string[]) => Promise<object>): Promise<void> {
  if ("dropped" in message) return drop(message.dropped);
  const warn = (text: string): void => void warnings.push(printable(text));
  const outcome = await ("words" in message ? readWords(message.words) : answerTo(message, warn)).then(
    (answer) => ({answer}),
    (error: unknown) => ({error: messageOf(error).split("\n").map(printable).join("\n")})
  );
  send({...outcome, warnings: warnings.splice(0), isLast: true});
}

async function answerTo(request: PythonRequest, warn: Context["warn"]): Promise<unknown> {
  const {question, steps, form, options} = request;
  let next = performance.now() + INTERVAL;
  const onProgress = (): void => {
    if (performance.now() < next) return;
    exchange({warnings: warnings.splice(0)});
    next = performance.now() + INTERVAL;
  };
  if (question.verb === "explore")
    return (await import("./workbench.js")).workbenchForm(await frameOf(request, {warn, onProgress}), question, form, {
      onProgress
    });
  let found: Held | undefined;
  for (const step of steps) {
    // The warnings of the earlier steps were given when those were asked for.
    const context = {onProgress, warn: step === steps.at(-1) ? warn : () => undefined};
    found =
      results.get(step.key) ??
      (await (found ? following(found, step, context) : analysed(await frameOf(request, context), question, context)));
    results.set(step.key, found);
  }
  return formOf(found!, form, options, steps.length === 1);
}

async function frameOf({table, question, changedFile}: PythonRequest, {warn, onProgress}: Context): Promise<Frame> {
  const needs = needsOf(question);
  const key = JSON.stringify(needs);
  const known = tables.get(table) ?? new Map<string, Frame>();
  if (!known.has(key) && changedFile)
    throw new Error(`${changedFile} has changed since this result was made; make it again`);
  if (!known.has(key) && needs.folder) process.chdir(needs.folder);
  const frame = known.get(key) ?? (await (needs.files ? readFiles(needs, {onProgress}) : readFrame(needs)));
  known.delete(key);
  tables.set(table, new Map([...known, [key, frame] as const].slice(-NETWORKS)));
  frame.warnings.forEach(warn);
  return frame;
}

function drop(keys: readonly string[]): void {
  const isLarge = keys.some((key) => [...(tables.get(key)?.values() ?? [])].some(({net}) => net.linkCount >= LARGE));
  for (const key of keys) for (const store of [tables, results]) store.delete(key);
  if (isLarge) collectGarbage();
}

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("globalThis.gc") as (() => void) | undefined)?.();
}
