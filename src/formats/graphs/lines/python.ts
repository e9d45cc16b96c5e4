import {isRecord} from "../../../base/errors.js";
import {fromEscapes, quote, textOf} from "../../../base/text.js";
import {LIMITS} from "../../limits.js";
import {numberOrText} from "../attributes.js";

const CLOSING: Record<string, string> = {"{": "}", "[": "]", "(": ")"};
const CONSTANTS = new Map(Object.entries({True: true, False: false, None: null, "np.True_": true, "np.False_": false}));

/** Reads a dict as Python prints it. Nothing is run: a value that is no literal, such as a date, stays as its text. */
export function parseDict(text: string): Record<string, unknown> {
  let at = 0;
  const fault = (): Error =>
    new Error(`${quote(text)} is not a Python dict${at >= text.length ? "; the file may be truncated" : ""}`);
  const take = (character: string): boolean => {
    while (text[at] === " ") at++;
    return text[at] === character && ++at > 0;
  };

  function items(opening: string, depth: number): unknown {
    if (depth > LIMITS.nesting) throw new Error(`it is nested more than ${LIMITS.nesting} deep, which is the limit`);
    const values: unknown[] = [];
    const entries: [string, unknown][] = [];
    while (!take(CLOSING[opening])) {
      const item = value(depth);
      if (take(":")) entries.push([textOf(item), value(depth)]);
      else values.push(item);
      if (!take(",") && text[at] !== CLOSING[opening]) throw fault();
    }
    if (entries.length > 0 && (values.length > 0 || opening !== "{")) throw fault();
    return opening === "{" && values.length === 0 ? Object.fromEntries(entries) : values;
  }

  function value(depth: number): unknown {
    for (const opening in CLOSING) if (take(opening)) return items(opening, depth + 1);
    const start = at;
    // An object without a form of its own, or an enumeration's member.
    if (take("<")) return text.slice(start, (at = text.indexOf(">", at) + 1 || text.length));
    while (at < text.length && !"'\"{}[](),:".includes(text[at])) at++;
    const word = text.slice(start, at).trim();
    if (text[at] === "'" || text[at] === '"') return string();
    if (word === "") throw fault();
    if (!take("(")) return CONSTANTS.has(word) ? CONSTANTS.get(word) : numberOrText(word);
    const given = items("(", depth + 1) as unknown[];
    // NumPy 2 prints its types around its numbers.
    return /^np\.(u?int|float|str_)\d*$/.test(word) && given.length === 1 ? given[0] : text.slice(start, at);
  }

  function string(): string {
    const start = at++;
    while (at < text.length && text[at] !== text[start]) at += text[at] === "\\" ? 2 : 1;
    if (at >= text.length) throw fault();
    return fromEscapes(text.slice(start + 1, at++));
  }

  const dict = value(0);
  if (at < text.length || !isRecord(dict)) throw fault();
  return dict;
}
