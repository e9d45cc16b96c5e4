// The text of Python's functions: one for each analysis, and `chance` and `explore`.
import {readFileSync} from "node:fs";
import {readingOptions} from "./reading.js";

const HEADER = "# `npm run python` writes this file from the declarations in src. Change those, or scripts/python.";
const WIDTH = 120;

/** By the type of an option: its annotation, the function of _options.py that prepares it, and what to add to its help. */
const TYPES = {
  conditions: {
    type: "Conditions",
    help:
      'a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open one; or texts ' +
      'such as "user: weightedDegree(w) >= 300". The default is an open degree on every way'
  },
  keep: {type: "Keep", hint: ': a share such as 0.75, or node counts such as {"user": 500}'},
  counts: {type: "Mapping[Any, int]"},
  weight: {type: "Hashable | None", usual: "Default.WEIGHT", prepare: "as_weight", hint: ". None takes no weight"},
  column: {type: "Hashable", prepare: "as_column"},
  columns: {type: "Names", prepare: "as_columns"},
  text: {type: "str"},
  whole: {type: "int"},
  number: {type: "float"},
  numbers: {type: "Sequence[float]", prepare: "as_numbers"},
  switch: {type: "bool", usual: "False", prepare: "as_switch"}
};

/** By the kind of a result: its annotation, and how it is made of the child's answer. */
const KINDS = {
  core: ["Core", "Core(answer)"],
  decomposition: ["Decomposition", "Decomposition(answer)"],
  stairs: ["Stairs", "Stairs(answer)"],
  blocks: ["Blocks", "Blocks(answer)"],
  hotspots: ["Hotspots", "Hotspots(answer)"],
  timeline: ["Timeline", "Timeline(answer)"],
  network: ["DataFrame", "answer.shuffled()"],
  workbench: ["Workbench", "opened(answer)"]
};

const FRAME = {
  name: "frame",
  type: "Links",
  help:
    "a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a list of " +
    "paths, a URL or a data set's name, which is read as the command reads it, and results have pandas frames"
};

/** The keywords that make links of the rows, which `Query` takes by these names: name, type, help and any default. */
const ON_LINKS = [
  ["ways", "Names", "the columns that hold the links' ends. The default is those that the conditions name, or a guess"],
  ["modes", "Modes", 'ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed'],
  ["nodes", "Nodes", "by way or mode, a frame or a file with an `id` column and the nodes' attributes"],
  ["labels", "Labels", 'by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}'],
  ["filter", "Texts", 'link tests that a row must pass, such as "rating >= 4"'],
  ["bin", "Texts", `makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120"`],
  ["distinct", "bool", "counts repeated links once, and keeps the first of them", "False"],
  [
    "lift",
    "str",
    `lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all"`
  ],
  [
    "missing",
    "Missing",
    "whether a row that lacks an end is dropped, is an error, or links to a node of its own",
    '"drop"'
  ]
].map(([name, type, help, usual]) => ({name, type: usual ? type : `${type} | None`, usual: usual ?? "None", help}));

/** Where an outcome is to be explained, a missing value may be the explanation, so its row stays. */
const WITH_OUTCOME = {
  ways: {help: "the columns that rules may speak of. The default is every suitable one"},
  missing: {usual: '"keep"'}
};

/** The options of `load` that mean nothing in Python. */
const NOT_IN_PYTHON = ["info", "guess", "onProgress", "signal"];

const EXPLORE = {
  name: "explore",
  help: "open the workbench, which is live when it ends a notebook's cell. The keywords say how it starts",
  options: {
    conditions: {type: "conditions", isArgument: true},
    keep: {type: "number", help: "the share that open conditions keep at first"},
    weight: {type: "weight", help: "the weight to start with (default: a guess)"},
    columns: {
      type: "columns",
      help: "more columns to choose from. Unasked, the notebook gets only the ways, weights and tested columns",
      usual: "()"
    }
  },
  report: {kind: "workbench"}
};

const IMPORTS = `from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal, overload

from . import _options
from ._findings import Block, Blocks, Chance, Timeline, tested
from ._hotspots import Hotspots
from ._options import Conditions, Default, Keep, Labels, Links, Missing, Modes, Names, Nodes, Texts
from ._query import Query
from ._results import Core, Decomposition, Stairs
from ._source import DataFrame
from ._workbench import Workbench, opened`;

const EXAMPLES = new Map(
  readFileSync(new URL("examples.txt", import.meta.url), "utf8")
    .split(/^# /m)
    .map((part) => part.trim().split("\n"))
    .map(([name, ...lines]) => [name, lines])
);

/** The text of each file that is generated, by its path. */
export function pythonFiles({ANALYSES, CHANCE_OPTIONS, keywordOf, literal}) {
  const parametersOf = (options) =>
    Object.entries(options)
      .filter(([, {isFlagOnly}]) => !isFlagOnly)
      .map(([key, option]) => parameterOf(key, keywordOf(key), option, (value) => literal(value, "python")));
  const reading = readingOptions([...ON_LINKS.map(({name}) => name), ...NOT_IN_PYTHON]).map(({name, type, help}) => ({
    ...{key: name, name: keywordOf(name), type: `${type} | None`, usual: "None", value: keywordOf(name)},
    help: help.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase()).replace(/\.$/, "")
  }));
  const described = [...ANALYSES, EXPLORE];
  const functions = described.map((own) => functionOf(own, parametersOf(own.options), reading));
  const names = [...described.map(({name}) => name), "chance"];
  return {
    "python/multiway_cores/_verbs.py": `${HEADER}\n${[IMPORTS, ...functions, ...chanceOf(parametersOf(CHANCE_OPTIONS))].join("\n\n\n")}\n`,
    "python/multiway_cores/__init__.py": packageOf(names)
  };
}

/** `usual` is its default as Python spells it, and `value` is the expression that the child is sent under `key`. */
function parameterOf(key, name, option, spell) {
  if (!TYPES[option.type])
    throw new Error(`add the option type ${option.type} to TYPES in scripts/python/functions.js`);
  const {type, prepare, hint = "", help = option.help + hint, usual: ofType} = TYPES[option.type];
  const usual = option.default === undefined ? (option.usual ?? ofType) : spell(option.default);
  const isRequired = option.isArgument && option.type !== "conditions" && usual === undefined;
  return {
    ...{key, name, help, isArgument: option.isArgument},
    ...(usual !== undefined || isRequired ? {type, usual} : {type: `${type} | None`, usual: "None"}),
    value: prepare ? `_options.${prepare}(${name})` : name
  };
}

function functionOf({name, help, report: {kind}}, own, allReading) {
  if (!KINDS[kind]) throw new Error(`add the kind of result ${kind} to KINDS in scripts/python/functions.js`);
  const [result, made] = KINDS[kind];
  // An option of the function itself hides a reading option of the same name, as `columns` of explore does.
  const reading = allReading.filter((option) => !own.some((other) => other.name === option.name));
  const [first, keywords] = [true, false].map((is) => own.filter(({isArgument = false}) => isArgument === is));
  const onLinks = ON_LINKS.map((option) => ({...option, ...(kind === "hotspots" && WITH_OUTCOME[option.name])}));
  return [
    signatureOf(name, [[FRAME, ...first], keywords, onLinks, reading], result),
    docstringOf(name, help, [
      ["", [FRAME, ...own]],
      ["How rows become links:", onLinks],
      ["How the input is read:", reading]
    ]),
    callOf(
      "links = dict",
      ON_LINKS.map((option) => `${option.name}=${option.name}`)
    ),
    callOf("reading = dict", reading.map(passed)),
    callOf("answer = Query(frame, links, reading).ask", [`"${name}"`, ...own.map(passed)]),
    `    return ${made}`
  ].join("\n");
}

function chanceOf(keywords) {
  const one = "Core | Decomposition | Block";
  const help = "a core, a decomposition or a block; or some blocks of one search, which gives a list of tests";
  const taking = (type, result) => signatureOf("chance", [[{name: "result", type}], keywords], result);
  return [
    `@overload\n${taking(one, "Chance")} ...`,
    `@overload\n${taking("Sequence[Block]", "list[Chance]")} ...`,
    [
      taking(`${one} | Sequence[Block]`, "Any"),
      docstringOf("chance", "ask shuffles of the rows the question that gave a result, and compare the answers", [
        ["", [{name: "result", help}, ...keywords]]
      ]),
      callOf("return tested", ["result", ...keywords.map(passed)])
    ].join("\n")
  ];
}

const passed = ({key, value}) => `${key}=${value}`;

/** The first group of parameters is positional, and each group starts a line. */
function signatureOf(name, [positional, ...keywords], result) {
  const spelt = ({name: own, type, usual}) => `${own}: ${type}${usual === undefined ? "" : ` = ${usual}`},`;
  const groups = [[...positional.map(spelt), "*,"], ...keywords.map((group) => group.map(spelt))];
  return [`def ${name}(`, ...groups.flatMap((group) => wrapped(group, 4)), `) -> ${result}:`].join("\n");
}

function docstringOf(name, help, sections) {
  const entry = (option) => wrapped(`${option.name}: ${option.help}.`.split(/\s+/), 4, 8);
  const paragraphs = [
    wrapped(`r"""${help[0].toUpperCase()}${help.slice(1)}.`.split(" "), 4),
    ...sections.map(([title, options]) => [...(title ? [`    ${title}`] : []), ...options.flatMap(entry)]),
    ...(EXAMPLES.has(name) ? [EXAMPLES.get(name).map((line) => `    ${line}`)] : [])
  ];
  return `${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n    """`;
}

function callOf(start, values) {
  const line = `    ${start}(${values.join(", ")})`;
  return line.length <= WIDTH
    ? line
    : [
        `    ${start}(`,
        ...wrapped(
          values.map((own) => `${own},`),
          8
        ),
        "    )"
      ].join("\n");
}

/** Words as lines that fit the width. The first line is indented by `first`, and the others by `rest`. */
function wrapped(words, first, rest = first) {
  const lines = [];
  for (const word of words) {
    if (lines.length > 0 && `${lines.at(-1)} ${word}`.length <= WIDTH) lines.push(`${lines.pop()} ${word}`);
    else lines.push(" ".repeat(lines.length > 0 ? rest : first) + word);
  }
  return lines;
}

function packageOf(functions) {
  const listed = (names) =>
    wrapped(
      names.map((name) => `${name},`),
      4
    ).join("\n");
  const classes = [
    "Core",
    "Decomposition",
    "Stairs",
    "Block",
    "Blocks",
    "Hotspot",
    "Chance",
    "Timeline",
    "Workbench",
    "Chart"
  ];
  const all = [...functions, ...classes, "MultiwayError", "MultiwayWarning", "load_ipython_extension", "__version__"];
  return `${HEADER}
"""Find the dense heart of a data frame: cores in multiway networks. The work is done in a child process."""
from ._chart import Chart
from ._errors import MultiwayError, MultiwayWarning
from ._findings import Block, Blocks, Chance, Timeline
from ._hotspots import Hotspot
from ._magic import load_ipython_extension
from ._results import Core, Decomposition, Stairs
from ._verbs import (
${listed(functions.toSorted())}
)
from ._version import __version__
from ._workbench import Workbench

__all__ = [
${listed(all.map((name) => `"${name}"`))}
]
`;
}
