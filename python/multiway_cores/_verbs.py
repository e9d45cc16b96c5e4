"""The functions. All but `chance` take a frame whose rows are links, and the keywords that `core` describes."""
from __future__ import annotations

from collections.abc import Hashable, Sequence
from enum import Enum
from typing import Literal

from ._findings import Block, Blocks, Chance, Timeline
from ._query import Conditions, Keep, Labels, Modes, Names, Query, Texts, names_of
from ._results import Core, Decomposition, Stairs
from ._source import DataFrame
from ._workbench import Workbench

Missing = Literal["drop", "error", "keep"]


class Default(Enum):
    """None cannot stand for the usual weight, since it means no weight."""

    WEIGHT = "usual"


def core(
    frame: DataFrame, conditions: Conditions | None = None, *, keep: Keep | None = None, largest: bool = False,
    seconds: float | None = None,
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> Core:
    """The largest part of a frame in which every node meets the conditions on its way.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table. Rows and tables come back in the same kind.
    conditions: a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open
        one; or texts such as "user: weightedDegree(w) >= 300". The default is an open degree on every way.
    keep: gives the open conditions the highest thresholds that keep this share, or node counts such as {"user": 500}.
    largest: keeps only the largest connected component.
    seconds: stops the search for `keep` then, and gives the best thresholds so far.
    ways: the columns that hold the links' ends. The default is those that the conditions name, or else a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. A guess may have one, unless this is {}.
    filter: link tests that a row must pass, such as "rating >= 4".
    distinct: counts repeated links once, and keeps the first of them.
    missing: whether a row that lacks an end is dropped with a warning, is an error, or links to a node of its own.
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    labels: by way, the column that summaries and charts show in place of its IDs, such as {"movieId": "title"}.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> mw.core(frame, {"user": 2, "item": 2}).ids("user")
    ['a', 'b']
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    return Core(query.ask("core", conditions, keep=keep, largest=largest, seconds=seconds, ignoresIds=True))


def tightest(
    frame: DataFrame, conditions: Conditions | None = None, *, keep: Keep = 0.5, largest: bool = False,
    seconds: float | None = None,
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> Core:
    """The core whose open conditions have the largest product of thresholds, of those that keep enough. See `core`.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> mw.tightest(frame, ways=["user", "item"], keep=0.75).order
    [2, 2]
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    return Core(query.ask("tightest", conditions, keep=keep, largest=largest, seconds=seconds, ignoresIds=True))


def decompose(
    frame: DataFrame, conditions: Conditions | None = None, *,
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> Decomposition:
    """All the nested cores: the open conditions rise together, while the others stay fixed. See `core`.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> mw.decompose(frame, ways=["user", "item"]).levels.links.tolist()
    [5, 4]
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    return Decomposition(query.ask("decompose", conditions, ignoresIds=True))


def stairs(
    frame: DataFrame, conditions: Conditions | None = None, *, keep: Keep | None = None,
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> Stairs:
    """All thresholds of two or more open conditions that keep enough, and of which none can rise. See `core`.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> mw.stairs(frame, ways=["user", "item"]).corners[["t1", "t2"]].values.tolist()
    [[1, 3], [2, 2]]
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    return Stairs(query.ask("stairs", conditions, keep=keep, ignoresIds=True))


def densest(
    frame: DataFrame, *, weight: Hashable | None = Default.WEIGHT, count: int = 1,
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> Blocks:
    """The densest blocks, each among the links that no earlier one holds. See `core`.

    weight: the column to sum. The default is `w` or `weight`, and None counts the links.
    count: how many blocks to find. There are fewer if the weight runs out.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyz"]})
    >>> mw.densest(frame, ways=["user", "item"])[0].ids("item")
    ['x', 'y']
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    return Blocks(query.ask("densest", count=count, **_weighing(weight)))


def surprising(
    frame: DataFrame, *, weight: Hashable | None = Default.WEIGHT, count: int = 10, unit: float | None = None,
    seed: int = 1,
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> Blocks:
    """The groups that hold more than their members' sizes explain, the best first. See `core`.

    The list may be empty, and then says why when it is shown.

    weight: the column to sum. The default is `w` or `weight`, and None counts the links.
    count: the most blocks to give.
    unit: the weight of one observation. The default is Σw² / Σw; pass 1 for weights that count independent events.
    seed: the same seed gives the same blocks.

    >>> ring = [(user, item) for user in range(10) for item in range(10)]
    >>> frame = pd.DataFrame(ring + [(other, other + 1) for other in range(10, 2000)], columns=["user", "item"])
    >>> [block] = mw.surprising(frame, ways=["user", "item"])
    >>> len(block.rows), round(block.lift, 1)
    (100, 20.9)
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    return Blocks(query.ask("surprising", count=count, unit=unit, seed=seed, **_weighing(weight)))


def shuffle(
    frame: DataFrame, *, seed: int = 1, strata: Names | None = None, weight: Hashable | None = Default.WEIGHT,
    directed: bool = False, repeats: bool = False,
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> DataFrame:
    """The rows after they have traded ends at random, so that every node keeps its degree. See `core`.

    seed: the same seed gives the same shuffle.
    strata: rows trade ends only if they agree on these columns.
    weight: and only if this weight is about the same. The default is `w` or `weight`, and None takes none.
    directed: keeps the degrees on each way of a mode apart, and tells (a, b) from (b, a).
    repeats: lets repeated links and loops arise, though the frame has none.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyz"]})
    >>> sorted(mw.shuffle(frame, ways=["user", "item"]).item)
    ['x', 'x', 'y', 'y', 'z']
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    return query.ask("shuffle", **_shuffling(seed, strata, weight, directed, repeats)).shuffled()


def chance(
    result: Core | Decomposition | Block, *, runs: int = 99, seed: int = 1, strata: Names | None = None,
    weight: Hashable | None = Default.WEIGHT, directed: bool = False, repeats: bool = False, threads: int | None = None,
) -> Chance:
    """Asks shuffles of the frame the question that gave a result, and compares the answers. See `shuffle`.

    runs: the number of shuffles.
    weight: the default is the result's.
    threads: how many make the shuffles, which does not change the answer. The default goes by the work and the cores.

    >>> ring = [(user, item) for user in range(10) for item in range(10)]
    >>> frame = pd.DataFrame(ring + [(other, other + 1) for other in range(10, 2000)], columns=["user", "item"])
    >>> test = mw.chance(mw.decompose(frame, ways=["user", "item"]), runs=19)
    >>> test.observed, test.p
    (10, 0.05)
    """
    if not isinstance(result, (Core, Decomposition, Block)):
        kind = "a list; take one of its blocks" if isinstance(result, list) else f"a {type(result).__name__}"
        raise TypeError(f"chance takes a core, a decomposition or a block, not {kind}")
    options = dict(_shuffling(seed, strata, weight, directed, repeats), runs=runs)
    columns = names_of([] if strata is None else strata) + [name for name in _weighing(weight).values() if name]
    answer = result._answer.with_columns(columns)
    return Chance(answer.then(chance=options if threads is None else dict(options, threads=threads)))


def timeline(
    frame: DataFrame, conditions: Conditions | None = None, *, time: Hashable | None = None,
    interval: str | None = None, step: float | None = None, breaks: Sequence[float] | None = None,
    unit: str | None = None, window: float = 1, always: bool = False, keep: Keep | None = None,
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> Timeline:
    """The core of each period, and who joined and left. See `core`.

    time: the column that says when a link happened.
    interval: cuts dates into periods such as "day", "week", "month" or "year". Without it each value is a period.
    step: cuts numbers into periods of this length.
    breaks: cuts numbers at these bounds.
    unit: what Unix times count, "seconds" or "milliseconds". The default tells by their size.
    window: how many periods make a window; math.inf takes all so far.
    always: keeps only the tuples that occur in every period of the window, once each.
    keep: what open conditions must keep in each window. The default is half.

    >>> frame = pd.DataFrame({"user": [*"aabbb"], "item": [*"xyxxy"], "year": [2023, 2023, 2023, 2024, 2024]})
    >>> years = mw.timeline(frame, {"user": 2}, ways=["user", "item"], time="year")
    >>> years.at(2023).ids("user"), years.at(2024).ids("user")
    (['a'], ['b'])
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    if time is not None:
        query.check_order(str(time))
    return Timeline(query.ask(
        "timeline", conditions, time=None if time is None else str(time), interval=interval, step=step,
        breaks=None if breaks is None else list(breaks), unit=unit, window=window, always=always, keep=keep,
    ))


def explore(
    frame: DataFrame, conditions: Conditions | None = None, *, keep: float | None = None,
    weight: Hashable | None = Default.WEIGHT, columns: Names = (),
    ways: Names | None = None, modes: Modes | None = None, filter: Texts | None = None, distinct: bool = False,
    missing: Missing = "drop", bin: Texts | None = None, labels: Labels | None = None,
) -> Workbench:
    """The workbench, which is live when it ends a notebook's cell. The keywords say how it starts; see `core`.

    columns: more columns to choose from. Unasked, the notebook gets only the ways, weights and tested columns.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> bench = mw.explore(frame, ways=["user", "item"])
    >>> bench.conditions = {"item": 3}
    >>> bench.core.ids("item")
    ['x']
    """
    query = Query(frame, ways, modes, filter, distinct, missing, bin, labels)
    answer = query.ask("explore", conditions, keep=keep, columns=names_of(columns), **_weighing(weight))
    try:
        from ._widget import Widget
    except ImportError:
        bench = Workbench(answer)
        # One that is too large for a cell is refused now, at the line of the call.
        bench._repr_html_()
        return bench
    return Widget(answer)


def _weighing(weight: Hashable | None) -> dict[str, str | None]:
    return {} if weight is Default.WEIGHT else {"weight": None if weight is None else str(weight)}


def _shuffling(
    seed: int, strata: Names | None, weight: Hashable | None, directed: bool, repeats: bool
) -> dict[str, object]:
    """A switch that is off is left out, so that `chance` can set `directed` by the conditions."""
    switches = {name: True for name, is_on in [("directed", directed), ("repeats", repeats)] if is_on}
    return {"seed": seed, "strata": names_of([] if strata is None else strata), **_weighing(weight), **switches}
