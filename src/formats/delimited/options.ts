import {checkChoice, checkNames, checkSwitch} from "../../base/errors.js";
import {quote} from "../../base/text.js";
import type {TextOptions} from "../contents.js";

export function checkTextOptions(options: TextOptions): void {
  const {columns, skip, comment, delimiter, decimal} = options;
  if (columns !== undefined) checkNames("columns", columns);
  if (decimal !== undefined) checkChoice("decimal mark", decimal, [".", ","]);
  checkSwitch("header", options.header);
  checkSwitch("quote", options.quote);
  if (skip !== undefined && !(Number.isSafeInteger(skip) && skip >= 0))
    throw new Error(`skip must be a number of lines, not ${quote(skip)}`);
  if (comment !== undefined && comment !== false && !isText(comment, /^[^\r\n]+$/))
    throw new Error(`comment must be what a comment line starts with, such as "#", or false; not ${quote(comment)}`);
  if (delimiter !== undefined && !isText(delimiter, /^[^"\r\n]+$/))
    throw new Error(`a delimiter must be text without quotes or line ends, not ${quote(delimiter)}`);
}

function isText(value: unknown, pattern: RegExp): boolean {
  return typeof value === "string" && pattern.test(value);
}
