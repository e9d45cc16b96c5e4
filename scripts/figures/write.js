import {mkdir, writeFile} from "node:fs/promises";
import {resolve} from "node:path";
import {from} from "arquero";
import * as mw from "multiway-cores";
import {chromiumPath, launch} from "../chromium.js";

const STYLE = `:root {color-scheme: light dark}
body {font: 16px/1.5 system-ui, sans-serif; max-width: 1100px; margin: 2em auto; padding: 0 1em}
img {max-width: 100%; border-radius: 4px} .scroll {max-height: 24em; width: fit-content; overflow: auto}`;

const SIZE = {width: 1100, height: 860};

const link = (file, text) => `<a href="${file}">${text}</a>`;
const tableOf = (table) => mw.show(table, {rows: table.numRows()}).outerHTML;

/** An SVG file as a PNG at twice its size. */
async function photograph(browser, svg, path) {
  const tab = await browser.newPage({deviceScaleFactor: 2});
  await tab.setContent(svg);
  await tab.locator("body > svg").screenshot({path});
  await tab.close();
}

/** Writes one figure's files, and returns its part of the index page. */
async function writeFigure({name, plot, table, of, scene}, folder, browser) {
  const file = (extension) => `figure-${name}.${extension}`;
  const path = (extension) => resolve(folder, file(extension));
  if (table) {
    await mw.save(table, path("csv"), {overwrite: true});
    return `<p>${link(file("csv"), "CSV")}</p><div class="scroll">${tableOf(table)}</div>`;
  }
  const svg = await mw.toSVG(plot ?? mw.view3D(of, {...scene, ...SIZE}));
  await writeFile(path("svg"), svg);
  if (browser) await photograph(browser, svg, path("png"));
  if (scene) {
    await writeFile(path("html"), await mw.toHTML(of, scene));
    await writeFile(path("x3d"), mw.toX3D(of, scene));
  }
  const links = [
    scene && link(file("html"), "Turn it"),
    link(file("svg"), "SVG"),
    browser && link(file("png"), "PNG"),
    scene && link(file("x3d"), "X3D")
  ];
  return `<p>${links.filter(Boolean).join(" · ")}</p><img src="${file("svg")}" alt="Figure ${name}">`;
}

/** Writes the figures into a folder, with an index page that also has the numbers. */
export async function writeAll(folder, figures, numbers, remark) {
  await mkdir(folder, {recursive: true});
  const browser = chromiumPath() && (await launch());
  if (!browser) console.warn("No PNG files are made: install Chromium, or name it in CHROMIUM.");
  const sections = [];
  try {
    for (const figure of figures)
      sections.push(
        `<h2>Figure ${figure.name}</h2><p>${figure.caption}</p>`,
        figure.summary ? `<p>${figure.summary}</p>` : "",
        await writeFigure(figure, folder, browser)
      );
  } finally {
    await browser?.close();
  }
  const page = [
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>The figures of the paper</title>',
    '<meta name="viewport" content="width=device-width">',
    `<style>${STYLE}</style><h1>The figures of Vladimir Batagelj's <cite>Cores in multiway networks</cite></h1>`,
    ...sections,
    "<h2>The numbers</h2>",
    tableOf(from(numbers)),
    `<p>${remark}</p>`
  ];
  await writeFile(resolve(folder, "index.html"), page.join("\n"));
}
