// On screen, the library's advice names the controls that stand for its options.
import {type Advice, currentHost, type Host, inCommand, setHost} from "../base/advice.js";
import {quote, textOf} from "../base/text.js";
import {datesText, READING, READING_FIELDS, splitText} from "./reading.js";

/** By option, what to use here. For `columns`, which has no control, it is what the user can do instead. */
const CONTROLS: Record<string, (value: never) => string> = {
  ways: () => 'the boxes under "Ways"',
  modes(modes: Record<string, string[]> = {}) {
    const [ways] = Object.values(modes);
    return ways ? `${quote(ways.join(" = "))} under "Same nodes"` : '"Same nodes"';
  },
  weight: (name: string | null) => `${quote(name ?? "none")} under "Weight"`,
  filter: (test: string) => `${test} under "Only rows"`,
  bin: (text: string) => `the bin ${quote(text)} under "Ways"`,
  distinct: () => 'the box at "Repeats"',
  unit: () => 'the box "each unit is an independent event"',
  strata: (names: string[]) => `${names.map((name) => quote(`each ${name}`)).join(" or ")} under "Within"`,
  outcome: (test: string) => `${test} as the outcome, under "Test"`,
  ordered: (ways: string[] = []) => `the box "${ways[0] ?? "…"} as a range"`,
  keep: () => '"Keep"',
  seconds: () => '"Stop here"',
  analysis: (name: string) => (name === "decompose" ? '"the deepest core"' : 'the thresholds that "Keep" sets'),
  columns: () => "a header row in the file"
};

function spell({option, value}: Advice): string {
  if (option in CONTROLS) return CONTROLS[option](value as never);
  const [label, choices = []] = READING[option] ?? [READING_FIELDS[option]];
  if (!label) return `the command's ${inCommand({option, value})}`;
  const typed = {split: splitText, dates: datesText}[option];
  const shown = typed && value !== undefined ? typed(value) : (choices.find(([, own]) => own === value)?.[0] ?? value);
  return `"${label}${shown === undefined ? "" : `: ${textOf(shown)}`}" under "How it is read"`;
}

/** All advice that was given so far, by its words. A worker sends its own along with each answer. */
export const adviceGiven = new Map<string, Advice>();

/** The options and values that a message from the engine advises, so that a view can offer them. */
export function adviceIn(message: string): Advice[] {
  return [...adviceGiven].flatMap(([words, advice]) => (message.includes(words) ? advice : []));
}

function inWorkbench(advice: Advice): string {
  const words = spell(advice);
  adviceGiven.set(words, advice);
  return words;
}

let tasks = 0;
let outerHost: Host;

/**
 * Does a task with advice in the workbench's words. Where workers are forbidden, the engines share the library with the
 * page's own code, which gets its host back when the last of their tasks ends.
 */
export async function onScreen<T>(task: () => Promise<T>): Promise<T> {
  if (tasks++ === 0) outerHost = currentHost();
  setHost(inWorkbench);
  try {
    return await task();
  } finally {
    if (--tasks === 0) setHost(outerHost);
  }
}
