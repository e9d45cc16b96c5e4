// What the tests do on a workbench's screen.
import {readFileSync} from "node:fs";
import {root} from "./needs.js";

export const vega = (name) => `${root}/node_modules/vega-datasets/data/${name}`;

/** Opens a view, and gives its panel once that is up to date. */
export async function tab(page, name) {
  await page.getByRole("tab", {name}).click();
  await page.locator("[role=tabpanel][aria-busy=false]").waitFor();
  return page.getByRole("tabpanel");
}

/** The bytes that a button downloads, with the file's `name`. */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", {name}).click()]);
  return Object.assign(readFileSync(await file.path()), {name: file.suggestedFilename()});
}

export async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

export const thresholdsOn = (page) =>
  page.locator(".control [role=slider]").evaluateAll((all) => all.map((own) => Number(own.ariaValueNow)));
