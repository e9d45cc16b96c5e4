// The library's advice names options and flags. On screen it names the controls that stand for them.
import {IN_JAVASCRIPT, type Wording} from "../network/wording.js";

/** Its ways, modes and weight are always stated, so only the advice on filters shows. */
export const IN_WORKBENCH: Wording = {...IN_JAVASCRIPT, filter: (test) => `the row filter ${test}`};

const READ = 'under "How it is read"';

const ADVICE: readonly (readonly [string | RegExp, string])[] = [
  ["use weight: null, or --unweighted", "set Weight to none"],
  ["use unit: 1, or --unit 1", "tick the box above"],
  ["use distinct(net), or --distinct", 'tick the box at "Repeats"'],
  ["add that to strata (--strata)", 'choose that under "Within"'],
  ["make them a mode (--mode)", 'join them under "Same nodes"'],
  ["test tightest or decompose instead", 'let Keep set the thresholds, or test "the deepest core"'],
  ["to count each once in every period, use always instead", 'to keep them all, untick the box at "Repeats"'],
  // These two have no control.
  [/set (directed|repeats) \(--\1\)/g, 'add --$1 to the command for the shuffles, under "Code"'],
  ["set header to true (--header)", `set Header to "first row" ${READ}`],
  ["set header to false (--no-header)", `set Header to "none" ${READ}`],
  ["set quote to false (--no-quote)", `set Quotes to "are text" ${READ}`],
  [/(?:the )?format to (".+?") \(--input-format[ \w]*\)/g, `Layout to $1 ${READ}`],
  ["set the encoding option", `set Encoding ${READ}`],
  [" (--input-format adjacency)", ""],
  [/\(--(?:header|quote|delimiter|decimal|comment|skip|part)(?: or --no-\w+)?\)/g, `(${READ})`]
];

/** A message whose advice names what there is on screen. */
export function inWorkbench(message: string): string {
  return ADVICE.reduce((text, [own, shown]) => text.replaceAll(own, shown), message);
}
