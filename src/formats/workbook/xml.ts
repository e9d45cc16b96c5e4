import {inContext} from "../../base/errors.js";
import {checkSize} from "../input/chunks.js";
import {toUtf8} from "../input/utf8.js";
import {LIMITS} from "../limits.js";
import {type Element, type Visitor, visitXml} from "../xml.js";
import type {Entry} from "../zip/entries.js";

export type Attributes = Element["attributes"];

/** Hears of every element, however deep it lies. */
interface Listener {
  open?(name: string, attributes: Attributes, parent?: string): void;
  close?(name: string, text: string, parents: readonly string[]): void;
}

/** Streams one of a workbook's XML files, if it has that one. */
export async function visit(entry: Entry | undefined, {open, close}: Listener): Promise<void> {
  if (!entry) return;
  const parents: string[] = [];
  const visitor: Visitor = {
    child({name, attributes}) {
      open?.(name, attributes, parents.at(-1));
      parents.push(name);
      return visitor;
    },
    end(text) {
      const name = parents.pop()!;
      close?.(name, text, parents);
    }
  };
  try {
    checkSize(entry.size, LIMITS.textBytes);
    await visitXml(toUtf8(entry.chunks(), "utf-8"), null, visitor);
  } catch (error) {
    throw inContext(entry.path, error);
  }
}

export function isOn(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** The text of a run, unless it only shows how to pronounce the others. _x000D_ stands for a character that XML lacks. */
export function runText(name: string, text: string, parents: readonly string[]): string {
  return name === "t" && parents.at(-1) !== "rPh" ? withoutEscapes(text) : "";
}

export function withoutEscapes(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
