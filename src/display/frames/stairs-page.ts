// The script of the stairs' frame.
import {codeBox, html} from "../../dom/element.js";
import {CLASS, STYLE} from "../../plot/explorer/style.js";
import type {Step} from "../../plot/stairs/model.js";
import {picker} from "../../plot/stairs/picker.js";
import {conditionsCode} from "../../properties/code.js";
import {isOpen} from "../../properties/condition.js";
import {readConditions} from "../../properties/conditions.js";
import {pageContents} from "../../workbench/page/page.js";
import type {StairsContents} from "./contents.js";

const {model, conditions: texts, options, language} = pageContents<StairsContents>().data;
const conditions = readConditions(texts, []);
const [code, copy] = codeBox();

function show(step?: Step): void {
  let next = 0;
  const chosen = conditions.map((own) => (isOpen(own) ? {...own, min: step?.mins[next++]} : own));
  code.textContent = `mw.core(${language === "js" ? "net" : "frame"}, ${conditionsCode(chosen, model.sets, language)})`;
}

const {plot, selected} = picker(model, {width: Math.min(720, innerWidth - 16), ...options}, show);
show(selected);
document.body.style.padding = "8px";
document.body.append(
  plot,
  html("div", {class: CLASS, style: "align-items: center; margin-top: 8px"}, html("style", {}, STYLE), code, copy)
);
