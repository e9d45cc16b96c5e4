import {parseNumber} from "../../base/numerals.js";

/** A currency sign before or after a number, with its country's letters: $5, -R$ 5, 5 €. */
const SIGN = /^([+\-−]?)([A-Z]{0,2}\p{Sc})\s?(?=[+\-−]?[\d.,])|(?<=\d)\s?([A-Z]{0,2}\p{Sc})$/u;

export function withoutCurrency(text: string): string {
  return text.replace(SIGN, "$1");
}

/** Whether a column has one currency sign on every cell that is not missing. Amounts in two cannot be added. */
export function hasOneCurrency(count: number, text: (code: number) => string): boolean {
  let sign: string | undefined;
  for (let code = 0; code < count; code++) {
    const [, , before, after] = SIGN.exec(text(code)) ?? [];
    const own = before ?? after;
    if (own ? own !== (sign ??= own) : !Number.isNaN(parseNumber(text(code), "."))) return false;
  }
  return sign !== undefined;
}
