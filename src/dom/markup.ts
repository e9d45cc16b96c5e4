/** Characters that XML cannot hold at all, not even as references. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const ENTITIES: Record<string, string> = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"};

/** Text that stays text in HTML and XML, between tags or in an attribute. */
function escapeMarkup(text: string): string {
  return text
    .replace(FORBIDDEN, "\ufffd")
    .replace(/[&<>"'\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** Markup that is safe as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | null | undefined | false | readonly Content[];

/** An element. Text among its children, and the values of its attributes, are escaped. */
export function tag(
  name: string,
  attributes: Record<string, string | number | null | undefined> = {},
  ...children: Content[]
): Markup {
  const listed = Object.entries(attributes).map(([key, value]) =>
    value == null ? "" : ` ${key}="${escapeMarkup(String(value))}"`
  );
  return new Markup(`<${name}${listed.join("")}>${sourceOf(children)}</${name}>`);
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  return content == null || content === false ? "" : escapeMarkup(String(content));
}

/** The key under which Deno's Jupyter kernel looks for a value's renderings. */
export const JUPYTER_DISPLAY = Symbol.for("Jupyter.display");

/** The first lines of a page that may reach only what its content security `policy` allows. */
export function pageHead(title: string, policy: string): string[] {
  return [
    "<!doctype html>",
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<link rel="icon" href="data:,">',
    tag("title", {}, title).source
  ];
}
