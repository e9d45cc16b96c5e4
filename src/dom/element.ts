import {defaultDocument} from "#dom";

type Attributes = Record<string, string | number>;
/** What is false or absent is left out, so that a child can be conditional. */
export type Child = Node | string | false | null | undefined;

/** An element with attributes and children; "svg:" in front of the name makes an SVG one. Text stays text. */
export function element<T extends Element = HTMLElement>(
  document: Document,
  name: string,
  attributes: Attributes = {},
  ...children: Child[]
): T {
  const made = name.startsWith("svg:")
    ? document.createElementNS("http://www.w3.org/2000/svg", name.slice(4))
    : document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...(children.filter(Boolean) as (Node | string)[]));
  return made as Element as T;
}

/** The same in the page's own document, or in Node in the one that stands in for it. */
export function html<T extends Element = HTMLElement>(
  name: string,
  attributes: Attributes = {},
  ...children: Child[]
): T {
  return element<T>(defaultDocument(), name, attributes, ...children);
}

/** Tells Observable, or any listener, that an input's value has changed. */
export function announce(input: Element): void {
  input.dispatchEvent(new (input.ownerDocument.defaultView?.Event ?? Event)("input", {bubbles: true}));
}

/** Copies an element's text. Where the clipboard is closed to a page, the selection is ready for the keyboard. */
export function copyText(from: Element): void {
  from.ownerDocument.getSelection()?.selectAllChildren(from);
  navigator.clipboard?.writeText(from.textContent).catch(() => undefined);
}

/** A place for code, and a button that copies it. */
export function codeBox(): [HTMLElement, HTMLElement] {
  const code = html("pre");
  const copy = html("button", {type: "button"}, "Copy code");
  copy.addEventListener("click", () => copyText(code));
  return [code, copy];
}
