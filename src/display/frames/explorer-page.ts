// The script of an explorer's frame.
import {fromPlain} from "../../network/plain.js";
import {explorer} from "../../plot/explorer/explorer.js";
import {pageContents} from "../../workbench/page/page.js";
import type {ExplorerContents} from "./contents.js";

const {network, conditions, width} = pageContents<ExplorerContents>().data;
document.body.style.padding = "8px";
document.body.append(explorer(fromPlain(network), conditions, {width}));
