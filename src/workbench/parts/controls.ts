import {areSame} from "../../base/arrays.js";
import {type Child, html} from "../../dom/element.js";

// Small pieces of the page. Each control has a `data-key`, by which it keeps the focus when its part is drawn anew.

/** A part of the screen, which is told of every change. */
export interface Section {
  readonly element: HTMLElement;
  update(): void;
}

export function button(text: string, onClick: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const made = html<HTMLButtonElement>(
    "button",
    {type: "button", "data-key": attributes["aria-label"] ?? text, ...attributes},
    text
  );
  made.addEventListener("click", onClick);
  return made;
}

/** `choices` are texts with their values. */
export function select<T>(
  label: string,
  choices: readonly (readonly [string, T])[],
  chosen: T,
  onChoose: (value: T) => void
): HTMLSelectElement {
  const made = html<HTMLSelectElement>(
    "select",
    {"aria-label": label, "data-key": label},
    ...choices.map(([text]) => html("option", {}, text))
  );
  made.selectedIndex = Math.max(
    0,
    choices.findIndex(([, value]) => value === chosen)
  );
  made.addEventListener("change", () => onChoose(choices[made.selectedIndex][1]));
  return made;
}

/** A list of things to do, which always shows `title`. */
export function menu(
  label: string,
  title: string,
  actions: readonly (readonly [string, () => void])[]
): HTMLSelectElement {
  const made = select<(() => void) | null>(label, [[title, null], ...actions], null, (act) => {
    made.selectedIndex = 0;
    act?.();
  });
  // On a closed list, an arrow key would do the first thing unseen, and could never reach the second.
  made.addEventListener("keydown", (event) => {
    if (!event.key.startsWith("Arrow") || event.altKey) return;
    try {
      made.showPicker();
      event.preventDefault();
    } catch {
      // A frame of another origin may not open it, but the space bar still does.
    }
  });
  return made;
}

export function checkbox(
  key: string,
  isChecked: boolean,
  onToggle: (isChecked: boolean) => void,
  ...text: Child[]
): HTMLElement {
  const box = html<HTMLInputElement>("input", {type: "checkbox", "data-key": key});
  box.checked = isChecked;
  box.addEventListener("change", () => onToggle(box.checked));
  return html("label", {class: "check"}, box, ...text);
}

/** A text field that hands its text over on Enter, or when it is left. */
export function field(
  label: string,
  onEnter: (text: string) => void,
  attributes: Record<string, string | number> = {}
): HTMLInputElement {
  const made = html<HTMLInputElement>("input", {
    type: "text",
    "aria-label": label,
    "data-key": label,
    spellcheck: "false",
    ...attributes
  });
  made.addEventListener("change", () => onEnter(made.value.trim()));
  return made;
}

/** Something that was added, with a button that removes it. */
export function chip(text: string, onRemove: () => void): HTMLElement {
  return html(
    "span",
    {class: "chip"},
    html("span", {}, text),
    button("×", onRemove, {"aria-label": `Remove ${text}`, class: "quiet"})
  );
}

/** A name, and its controls beside it. */
export function row(name: string, ...controls: Child[]): HTMLElement {
  return html("div", {class: "row"}, html("span", {}, name), html("div", {}, ...controls));
}

/** A part that is drawn anew when something that it depends on has changed. */
export function drawn(element: HTMLElement, dependencies: () => unknown[], children: () => Child[]): Section {
  let known: unknown[] | undefined;
  const update = (): void => {
    const next = dependencies();
    if (areSame(known, next)) return;
    known = next;
    redraw(element, children());
  };
  return {element, update};
}

export function redraw(element: HTMLElement, children: readonly Child[]): void {
  // The document does not see into a shadow root.
  const {activeElement = null} = element.getRootNode() as Partial<DocumentOrShadowRoot>;
  const focused = element.contains(activeElement) ? (activeElement as HTMLElement) : null;
  element.replaceChildren(...(children.filter(Boolean) as (Node | string)[]));
  if (!focused) return;
  const controls = [...element.querySelectorAll<HTMLElement>("[data-key]")];
  (focused.isConnected
    ? focused
    : (controls.find(({dataset}) => dataset.key === focused.dataset.key) ?? controls.at(-1))
  )?.focus({preventScroll: true});
}

/** A part that is scrolled into view whenever it has something new to say. */
export function revealed({element, update}: Section): Section {
  const reveal = (): void => {
    const before = element.textContent;
    update();
    if (element.textContent && element.textContent !== before) element.scrollIntoView({block: "nearest"});
  };
  return {element, update: reveal};
}

/** Several parts in one element. */
export function joined(element: HTMLElement, ...parts: (Section | Node)[]): Section {
  element.append(...parts.map((part) => (part instanceof Node ? part : part.element)));
  return {element, update: () => parts.forEach((part) => part instanceof Node || part.update())};
}
