import {formatNumber} from "../../base/text.js";
import {cssOf} from "../../dom/color.js";
import {html} from "../../dom/element.js";
import type {Emphasis, Legend} from "../model.js";

const MOST_ENTRIES = 500;

/** The colours' legend. Pointing at an entry picks out its links, and clicks choose the entries that are shown alone. */
export function legendOf({title, entries, of}: Legend, onChange: (emphasis: Emphasis) => void): HTMLElement {
  const chosen = new Set<number>();
  const reset = html("button", {hidden: ""}, "show all");
  function tell(pointed?: number): void {
    const shown = new Set(pointed === undefined ? chosen : [...chosen, pointed]);
    rows.forEach((row, entry) => {
      row.setAttribute("aria-pressed", String(chosen.has(entry)));
      row.classList.toggle("dim", shown.size > 0 && !shown.has(entry));
    });
    reset.hidden = chosen.size === 0;
    onChange({entries: [...shown], isAlone: chosen.size > 0});
  }
  const rows = entries.slice(0, MOST_ENTRIES).map(({label, color}, entry) => {
    const swatch = html("i", {style: `background: ${cssOf(color)}`});
    if (!of) return html("div", {class: "entry", title: label}, swatch, label);
    const row = html("button", {class: "entry", title: label, "aria-pressed": "false"}, swatch, label);
    row.onpointerenter = ({pointerType}) => pointerType !== "touch" && tell(entry);
    row.onfocus = () => row.matches(":focus-visible") && tell(entry);
    row.onblur = () => tell();
    row.onclick = () => {
      if (!chosen.delete(entry)) chosen.add(entry);
      tell();
    };
    return row;
  });
  reset.onclick = () => {
    chosen.clear();
    tell();
  };
  const more = entries.length > MOST_ENTRIES ? `and ${formatNumber(entries.length - MOST_ENTRIES)} more` : "";
  const list = html("div", {class: "entries"}, ...rows, more);
  if (of) list.onpointerleave = () => tell();
  return html("section", {id: "colors"}, html("header", {}, html("b", {}, title), reset), list);
}
