import {markdown} from "./markdown.js";

const {escapeHtml} = markdown.utils;

const LIVE = {
  title: "Try it",
  pages: [
    {title: "Open the workbench", path: "workbench.html"},
    {title: "Live notebooks", path: "notebooks/index.html"}
  ]
};

/** The frame around each page: search, the menu, the page's own headings, and the way on. */
export function render({content, contents, page}) {
  const here = page.url.slice(1) || "index.html";
  const top = here.includes("/") ? "../" : "./";
  const link = ({title, path}) =>
    `<a href="${top}${path}"${path === here ? ' aria-current="page"' : ""}>${escapeHtml(title)}</a>`;
  const headings = (level) => [...content.matchAll(RegExp(`<h${level} id="(.+?)">(.+?)</h${level}>`, "g"))];
  const plain = (html) => html.replace(/<.+?>/g, "");
  const pages = contents.flatMap((group) => group.pages);
  const next = pages[pages.findIndex(({path}) => path === here) + 1];
  const group = ({title, pages}) => `<h2>${escapeHtml(title)}</h2>${pages.map(link).join("")}`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${plain(headings(1)[0][2])}${here === "index.html" ? "" : " · multiway-cores"}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${top}style.css">
<script defer src="${top}page.js"></script>
<header>
  <a href="${top}index.html">multiway-cores</a>
  <search><input type="search" placeholder="Search" aria-label="Search the manual"><ol aria-live="polite" hidden></ol></search>
  <a href="#menu">Menu</a>
</header>
<main>${content}</main>
<footer>${next ? `Next: ${link(next)}` : ""}</footer>
<nav id="menu" aria-label="Pages">${[LIVE, ...contents].map(group).join("")}</nav>
<aside aria-label="On this page">${headings(2)
    .map(([, id, html]) => `<a href="#${id}">${plain(html)}</a>`)
    .join("")}</aside>
</html>
`;
}
