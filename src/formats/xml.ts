import {SaxesParser} from "saxes";
import {quote} from "../base/text.js";
import type {Chunks} from "./host.js";
import {checkSize, EmptyFile} from "./input/chunks.js";
import {LIMITS} from "./limits.js";

export interface Element {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
}

/** What to do with an element's children, and at its end with its own text. */
export interface Visitor {
  /** A child that gets no visitor is passed over, with all that it holds. */
  readonly child?: (element: Element) => Visitor | void;
  readonly end?: (text: string) => void;
}

/**
 * Streams a document through the visitor of its root; or, where no `root` is named, through one that has the root as its
 * child. A DTD is never read, so no entity is fetched or expanded.
 */
export async function visitXml(chunks: Chunks, root: string | null, visitor: Visitor): Promise<void> {
  const parser = new SaxesParser();
  const open: {visitor: Visitor | void; text: string}[] = [];
  let [blankLines, size, isStarted, isEnded] = [0, 0, false, false];
  const line = (): number => blankLines + parser.line;
  const addText = (text: string): void => {
    if (open.at(-1)?.visitor?.end) open.at(-1)!.text += text;
  };
  parser.on("opentag", (tag) => {
    const element = {name: tag.name.slice(tag.name.indexOf(":") + 1), attributes: tag.attributes, line: line()};
    if (open.length === LIMITS.nesting)
      throw new Error(`line ${element.line}: the XML is nested more than ${LIMITS.nesting} deep, which is the limit`);
    const isRoot = open.length === 0 && root !== null;
    if (isRoot && element.name !== root)
      throw new Error(`it is XML or HTML that starts with ${quote(`<${tag.name}>`)}, not with <${root}>`);
    open.push({visitor: isRoot ? visitor : (open.at(-1) ?? {visitor}).visitor?.child?.(element), text: ""});
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    const {visitor, text} = open.pop()!;
    visitor?.end?.(text);
  });
  parser.on("error", ({message}) => {
    if (isEnded && open.length > 0) throw new Error(`the XML is truncated: it ends early, at line ${line()}`);
    const fault = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200);
    const help = /entity/.test(fault) ? "; only XML's own five entities are read, and a plain & is written &amp;" : "";
    throw new Error(`the XML is not valid at line ${line()}, column ${parser.column}: ${fault}${help}`);
  });
  const decoder = new TextDecoder();
  for await (const chunk of chunks) {
    checkSize((size += chunk.length), LIMITS.textBytes);
    const text = decoder.decode(chunk, {stream: true});
    // XML allows nothing before its declaration, but templates leave blank lines there.
    const start = isStarted ? 0 : text.search(/\S|$/);
    blankLines += text.slice(0, start).split("\n").length - 1;
    isStarted ||= start < text.length;
    parser.write(text.slice(start));
  }
  if (!isStarted) throw new EmptyFile();
  isEnded = true;
  parser.close();
}

export function required(element: Element, attribute: string): string {
  const value = element.attributes[attribute];
  if (value === undefined) throw new Error(`line ${element.line}: <${element.name}> has no ${attribute}`);
  return value;
}
