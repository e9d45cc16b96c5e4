// What runs in each page of the site: search, and tabs for a step that is shown in several languages.
/* global SECTIONS */
import MiniSearch from "minisearch";

const top = document.currentScript.src;
const LANGUAGES = {"language-js": "JavaScript", "language-python": "Python", "language-sh": "Command"};

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const wordsOf = MiniSearch.getDefault("tokenize");

/** A word with a hyphen also counts as a whole, since its halves may be common: nearly every section has a "p…" and a "value". */
const tokenize = (text) => [...wordsOf(text), ...(text.match(/\p{L}+(-\p{L}+)+/gu) ?? [])];

function addSearch(search) {
  const [input, list] = search.children;
  let index;
  input.oninput = input.onfocus = () => {
    if (!index) {
      index = new MiniSearch({fields: ["page", "heading", "text"], storeFields: ["page", "heading", "text"], tokenize});
      index.addAll(SECTIONS);
    }
    const options = {prefix: true, fuzzy: 0.15, combineWith: "AND", boost: {heading: 4, page: 2}};
    // The words as one with hyphens come first, however they were typed.
    const asOne = index.search(input.value.trim().replace(/\s+/g, "-"), options);
    const apart = index.search(input.value, {...options, tokenize: wordsOf});
    const found = [...asOne, ...apart.filter(({id}) => !asOne.some((own) => own.id === id))];
    list.replaceChildren(
      ...(found.length > 0 ? found.slice(0, 12).map(resultOf) : [element("li", {}, "Nothing was found.")])
    );
    list.hidden = input.value.trim() === "";
  };
  search.onkeydown = (event) => {
    const stops = [input, ...list.querySelectorAll("a")];
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (step) stops[stops.indexOf(document.activeElement) + step]?.focus();
    else if (event.key === "Enter" && event.target === input) stops[1]?.click();
    else if (event.key === "Escape") {
      input.focus();
      list.hidden = true;
    } else return;
    event.preventDefault();
  };
  document.addEventListener("focusin", ({target}) => (list.hidden ||= !search.contains(target)));
  document.addEventListener("click", ({target}) => (list.hidden ||= target !== input));
}

function resultOf({id, page, heading, text, terms}) {
  const start = Math.max(0, text.lastIndexOf(" ", text.toLowerCase().indexOf(terms[0]) - 40));
  const title = element("b", {}, page === heading ? page : `${page} › ${heading}`);
  return element("li", {}, element("a", {href: new URL(id, top)}, title, `${text.slice(start, start + 140)}…`));
}

const languageOf = (block) => block?.tagName === "PRE" && LANGUAGES[block.firstChild.className];

/** Blocks in JavaScript, Python and the shell that follow each other are one step. One choice holds for the page. */
function addTabs(main) {
  const steps = [...main.children]
    .map((block) => [block, block.nextElementSibling, block.nextElementSibling?.nextElementSibling])
    .filter((blocks) => String(blocks.map(languageOf)) === String(Object.values(LANGUAGES)));
  const tabs = steps.flatMap((blocks) => {
    const buttons = blocks.map((block) => element("button", {onclick}, languageOf(block)));
    blocks[0].before(element("div", {className: "tabs"}, ...buttons));
    return buttons.map((button, i) => ({button, block: blocks[i]}));
  });
  function choose(language) {
    for (const {button, block} of tabs) {
      block.hidden = button.textContent !== language;
      button.setAttribute("aria-pressed", !block.hidden);
    }
  }
  function onclick({target}) {
    const before = target.getBoundingClientRect().top;
    choose(target.textContent);
    scrollBy(0, target.getBoundingClientRect().top - before);
  }
  choose("JavaScript");
}

addSearch(document.querySelector("search"));
addTabs(document.querySelector("main"));
