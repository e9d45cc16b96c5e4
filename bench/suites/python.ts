import {agree, race, report, target} from "../harness.js";
import {columnFiles, inPython} from "../rivals/python.js";
import {tagging} from "../workloads.js";

for (const {work, size, levels, runs, most} of [
  {work: "20 thresholds on 20,000 rows", size: 2e4, levels: "1 21", runs: 7, most: 1.5},
  {work: "the 8-core of 1M rows", size: 1e6, levels: "8 9", runs: 7, most: 0.5},
  {work: "the 8-core of 10M rows", size: 1e7, levels: "8 9", runs: 3, most: 0.25}
]) {
  const python = inPython<{rows: number; hash: string; version: string}>(
    "pandas",
    "frames.py",
    ...columnFiles(tagging(size))
  );
  const [ours, again, pandas, numpy] = await race(
    runs,
    ...["new", "known", "pandas", "numpy"].map((task) => python.trial(`${task} ${levels}`))
  );
  python.close();
  for (const [name, other] of Object.entries({again, pandas, numpy})) agree(name, ours.result, other.result);
  report(`${work}, from a frame that the child has not seen`, ours);
  report("the same, from a frame that it knows", again);
  report(`the pandas ${pandas.result.version} loop`, pandas);
  report("the NumPy bincount loop", numpy);
  target("in the time of the pandas loop", ours.ms / pandas.ms, {most});
  report("→ in the time of the NumPy loop", `${(ours.ms / numpy.ms).toPrecision(3)}×`);
}
