// Notes under a table: its source, footnotes, a count of rows. They are told by their shape, and not by their words, and
// only where no row of the table follows them.
import {isMarked} from "./comments.js";
import {isNumber} from "./first-row.js";
import type {Row} from "./lines.js";

/** The position of the first of the notes with which some rows end; or the number of rows, if they end without any. */
export function startOfNotes(rows: readonly Row[], delimiter: string): number {
  if (delimiter === " ") return rows.length;
  // A sentence has a space after each comma, or digits around it. That tells nothing if the table's rows have too.
  const isSentence = ({text, cells}: Row): boolean =>
    /^[,;]$/.test(delimiter) &&
    cells[0] !== "" &&
    !/[,;](?![ ,;]|$|\d{3}\b(?![,;]\S))/.test(text) &&
    /[,;] /.test(text);
  const isSpaced = rows.length > 0 && isSentence(rows[0]);
  const isLone = (row: Row): boolean => (row.filled === 1 && row.cells[0] !== "") || (!isSpaced && isSentence(row));
  const isAfterGap = (at: number): boolean => at > 0 && rows[at].line > rows[at - 1].next.line;

  const opensNotes = (at: number): boolean => {
    const [above, row, below] = [rows[at - 1], rows[at], rows[at + 1]];
    if (row.isBroken || isMarked(row.text) || isLone(above) || above.cells.length < 2) return false;
    const isApart = isAfterGap(at) && !isAfterGap(at - 1);
    if (!isLone(row)) return isApart && row.cells[0].endsWith(":");
    const goesOn = below !== undefined && isLone(below) && isProse(below.cells[0]);
    const isText = isProse(row.cells[0]) || goesOn;
    if (row.cells.length === 1) return isApart || isText;
    // A spreadsheet pads its notes to the table's width, so they look like rows that have only their first value.
    const isUnlike =
      above.cells[0] === "" || isNumber(above.cells[0]) || (row.filled > 1 && row.cells[0].includes(":"));
    const hasWords = row.cells.length > 2 ? /[\s:：]/.test(row.cells[0]) : /\p{L}: /u.test(row.cells[0]);
    return isText && hasWords && (isApart || isUnlike || (goesOn && row.cells[0].includes(": ")));
  };

  let start = rows.length;
  // Going up, this is the most values in any line so far that is more than one text.
  let mostFilled = 0;
  for (let at = rows.length - 1; at > 0; at--) {
    if (!isLone(rows[at]) && !rows[at].isComment) mostFilled = Math.max(mostFilled, rows[at].filled);
    if (mostFilled > MOST_IN_NOTE) break;
    if (mostFilled < rows[at - 1].filled && opensNotes(at)) start = at;
  }
  return start;
}

/** A line among the notes may have two values, such as a sign and its meaning, if the table's rows have more. */
const MOST_IN_NOTE = 2;

/** Whether text has a colon or three words, or starts with a sign, as "---" and "(4 rows)" do. */
function isProse(text: string): boolean {
  return !isNumber(text) && /:(\s|$)|[：。]|\S\s+\S+\s+\S|^[^\p{L}\p{N}]/u.test(text);
}
