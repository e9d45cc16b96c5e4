import {quote} from "../../base/text.js";
import type {Entry} from "../zip/entries.js";
import {builtInStyle, type NumberStyle, styleOfCode} from "./styles.js";
import {isOn, runText, visit} from "./xml.js";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly entry: Entry;
  /** The files that describe the ranges which are formatted as tables. */
  readonly tables: readonly Entry[];
}

/** What a workbook's sheets share. */
export interface Book {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style, how its number is shown. */
  readonly styles: readonly NumberStyle[];
  readonly is1904: boolean;
  /** Whether its writer left the formulas for a spreadsheet to compute. */
  readonly isUncomputed: boolean;
}

interface Relation {
  readonly id?: string;
  readonly type: string;
  readonly entry?: Entry;
}

/** Follows the relations of ECMA-376 to the list of sheets, the shared strings and the styles. */
export async function openBook(entries: readonly Entry[]): Promise<Book> {
  const files = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  const main = ofType(await relationsOf("", files), "officeDocument");
  if (!main) throw new Error("it is an Office file without a workbook");
  const relations = await relationsOf(main.path, files);
  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  const listed: Omit<Sheet, "tables">[] = [];
  const flags = {is1904: false, isUncomputed: false};
  await visit(main, {
    open(element, attributes, parent) {
      if (element === "workbookPr") flags.is1904 ||= isOn(attributes.date1904);
      if (element === "calcPr") flags.isUncomputed = isOn(attributes.fullCalcOnLoad);
      if (element !== "sheet" || parent !== "sheets") return;
      const {name = "", state = "visible"} = attributes;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const {type = "worksheet", entry} = byId.get(id) ?? {};
      // Charts have no cells, and an old module of macros has not even a file.
      if (!id || type !== "worksheet") return;
      if (!entry) throw new Error(`the sheet ${quote(name)} is missing`);
      if (listed.some((sheet) => sheet.entry === entry)) throw new Error(`the sheet ${quote(name)} is listed twice`);
      listed.push({name, isHidden: state !== "visible", entry});
    }
  });
  const sheets: Sheet[] = [];
  for (const sheet of listed) {
    const own = await relationsOf(sheet.entry.path, files);
    sheets.push({...sheet, tables: own.flatMap(({type, entry}) => (type === "table" && entry ? [entry] : []))});
  }
  const strings = await stringsIn(ofType(relations, "sharedStrings"));
  return {sheets, strings, styles: await stylesIn(ofType(relations, "styles")), ...flags};
}

async function relationsOf(path: string, files: ReadonlyMap<string, Entry>): Promise<Relation[]> {
  const list = files.get(path.replace(/[^/]*$/, "_rels/$&.rels").toLowerCase());
  const relations: Relation[] = [];

  await visit(list, {
    open(_, {Id: id, Type = "", Target = ""}) {
      const steps: string[] = [];
      for (const step of (Target.startsWith("/") ? Target : path.replace(/[^/]*$/, "") + Target).split("/")) {
        if (step === "..") steps.pop();
        else if (step && step !== ".") steps.push(step);
      }
      relations.push({id, type: Type.split("/").at(-1)!, entry: files.get(steps.join("/").toLowerCase())});
    }
  });
  return relations;
}

function ofType(relations: readonly Relation[], wanted: string): Entry | undefined {
  return relations.find(({type}) => type === wanted)?.entry;
}

async function stringsIn(entry?: Entry): Promise<string[]> {
  const strings: string[] = [];
  let runs = "";

  await visit(entry, {
    close(name, text, parents) {
      runs += runText(name, text, parents);
      if (name !== "si") return;
      strings.push(runs);
      runs = "";
    }
  });
  return strings;
}

async function stylesIn(entry?: Entry): Promise<NumberStyle[]> {
  const own = new Map<number, NumberStyle>();
  const ids: number[] = [];

  await visit(entry, {
    open(name, {numFmtId = "0", formatCode = ""}, parent) {
      if (name === "numFmt" && parent === "numFmts") own.set(Number(numFmtId), styleOfCode(formatCode));
      if (name === "xf" && parent === "cellXfs") ids.push(Number(numFmtId));
    }
  });
  return ids.map((id) => own.get(id) ?? builtInStyle(id));
}
