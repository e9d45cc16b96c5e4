import * as mw from "multiway-cores";
import {agree, race, report, target, trial} from "../harness.js";
import {WAYS} from "../tagging.js";
import {tagging} from "../workloads.js";

const levels = mw.decompose(mw.network(tagging(5e5), {ways: WAYS}));
const [one, two] = await race(1, ...[1, 2].map((threads) => trial(() => mw.chance(levels, {threads}))));
const figures = ({result}: typeof one) => [result.samples, result.levels!.objects()];
agree("the samples", figures(two), figures(one));
report("chance of a decomposition, 0.5M links, on one thread", one);
report("on two", two);
target("faster", one.ms / two.ms, {least: 1.7});
