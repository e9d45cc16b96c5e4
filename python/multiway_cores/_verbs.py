# `npm run python` writes this file from the declarations in src. Change those, or scripts/python.
from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal, overload

from . import _options
from ._findings import Block, Blocks, Chance, Timeline, tested
from ._hotspots import Hotspots
from ._options import Conditions, Default, Keep, Labels, Links, Missing, Modes, Names, Nodes, Texts
from ._query import Query
from ._results import Core, Decomposition, Stairs
from ._source import DataFrame
from ._workbench import Workbench, opened


def core(
    frame: Links, conditions: Conditions | None = None, *,
    keep: Keep | None = None, seconds: float | None = None, largest: bool = False,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> Core:
    r"""Find the core that meets some conditions.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    conditions: a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open one;
        or texts such as "user: weightedDegree(w) >= 300". The default is an open degree on every way.
    keep: give the open conditions the highest thresholds that keep this much: a share such as 0.75, or node counts such
        as {"user": 500}.
    seconds: stop the search for thresholds after this time, with the best so far.
    largest: keep only the core's largest connected component.

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> mw.core(frame, {"user": 2, "item": 2}).ids("user")
    ['a', 'b']
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask(
        "core", conditions=conditions, keep=keep, seconds=seconds, largest=_options.as_switch(largest),
    )
    return Core(answer)


def tightest(
    frame: Links, conditions: Conditions | None = None, *,
    keep: Keep = 0.5, seconds: float | None = None, largest: bool = False,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> Core:
    r"""Find the core with the highest thresholds that still keeps enough.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    conditions: a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open one;
        or texts such as "user: weightedDegree(w) >= 300". The default is an open degree on every way.
    keep: what the core must keep: a share such as 0.75, or node counts such as {"user": 500}.
    seconds: stop the search for thresholds after this time, with the best so far.
    largest: keep only the core's largest connected component.

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> mw.tightest(frame, ways=["user", "item"], keep=0.75).order
    [2, 2]
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask(
        "tightest", conditions=conditions, keep=keep, seconds=seconds, largest=_options.as_switch(largest),
    )
    return Core(answer)


def decompose(
    frame: Links, conditions: Conditions | None = None, *,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> Decomposition:
    r"""Find the cores at every level of the open conditions.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    conditions: a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open one;
        or texts such as "user: weightedDegree(w) >= 300". The default is an open degree on every way.

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> mw.decompose(frame, ways=["user", "item"]).levels.links.tolist()
    [5, 4]
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask("decompose", conditions=conditions)
    return Decomposition(answer)


def stairs(
    frame: Links, conditions: Conditions | None = None, *,
    keep: Keep | None = None,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> Stairs:
    r"""Find all the highest thresholds for two or more open conditions.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    conditions: a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open one;
        or texts such as "user: weightedDegree(w) >= 300". The default is an open degree on every way.
    keep: what each corner's core must keep: a share such as 0.75, or node counts such as {"user": 500}.

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> mw.stairs(frame, ways=["user", "item"]).corners[["t1", "t2"]].values.tolist()
    [[1, 3], [2, 2]]
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask("stairs", conditions=conditions, keep=keep)
    return Stairs(answer)


def densest(
    frame: Links, *,
    weight: Hashable | None = Default.WEIGHT, count: int = 1,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> Blocks:
    r"""Find the densest blocks, with no thresholds.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    weight: the weight to sum (default: w or weight). None takes no weight.
    count: the most blocks to give.

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyz"]})
    >>> mw.densest(frame, ways=["user", "item"])[0].ids("item")
    ['x', 'y']
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask("densest", weight=_options.as_weight(weight), count=count)
    return Blocks(answer)


def surprising(
    frame: Links, *,
    weight: Hashable | None = Default.WEIGHT, count: int = 10, unit: float | None = None, seed: int = 1,
    strata: Names | None = None, ordered: Names | None = None,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> Blocks:
    r"""Find the groups that hold more than their members' sizes explain.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    weight: the weight to sum (default: w or weight). None takes no weight.
    count: the most blocks to give.
    unit: the weight of one observation; 1 if rows or weights are independent events (default: read from the table).
    seed: the same seed gives the same blocks.
    strata: columns whose effect you know already, such as year; a block must then stand out within their values.
    ordered: the ways whose members must be a range (default: none).

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> ring = [(user, item) for user in range(10) for item in range(10)]
    >>> frame = pd.DataFrame(ring + [(other, other + 1) for other in range(10, 2000)], columns=["user", "item"])
    >>> [block] = mw.surprising(frame, ways=["user", "item"])
    >>> len(block.rows), round(block.lift, 1)
    (100, 20.9)
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask(
        "surprising", weight=_options.as_weight(weight), count=count, unit=unit, seed=seed,
        strata=_options.as_columns(strata), ordered=_options.as_columns(ordered),
    )
    return Blocks(answer)


def hotspots(
    frame: Links, outcome: str, *,
    baseline: Hashable | None = None, strata: Names | None = None, ordered: Names | None = None, lower: bool = False,
    min_ratio: float = 1.25, unit: float | None = None, count: int = 5, seed: int = 1,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "keep",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> Hotspots:
    r"""Find the short rules under which an outcome gathers.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    outcome: a link test such as 'delay > 60', or a column of numbers.
    baseline: a column that says how much each link should have, such as requests (default: 1 each).
    strata: columns whose effect you know already, such as year; a block must then stand out within their values.
    ordered: the ways whose members must be a range (default: those of numbers, dates or bins).
    lower: find where the outcome is rare.
    min_ratio: how many times the rest's rate a hotspot must have, or how many times less.
    unit: the outcome of one observation; 1 if it counts independent events (default: read from the table).
    count: the most hotspots to give.
    seed: the same seed gives the same hotspots.

    How rows become links:
    ways: the columns that rules may speak of. The default is every suitable one.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"version": [*"abc"], "errors": [9, 11, 60], "requests": [1000, 1000, 200]})
    >>> found = mw.hotspots(frame, "errors", ways=["version"], baseline="requests", unit=1)
    >>> found[0].rule, found[0].rate
    (['version = c'], 0.3)
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask(
        "hotspots", outcome=outcome, baseline=_options.as_column(baseline), strata=_options.as_columns(strata),
        ordered=_options.as_columns(ordered), lower=_options.as_switch(lower), minRatio=min_ratio, unit=unit,
        count=count, seed=seed,
    )
    return Hotspots(answer)


def timeline(
    frame: Links, conditions: Conditions | None = None, *,
    time: Hashable | None = None, interval: str | None = None, step: float | None = None,
    breaks: Sequence[float] | None = None, unit: str | None = None, window: float = 1, always: bool = False,
    keep: Keep | None = None,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> Timeline:
    r"""Find the core of each period, and who joined and left.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    conditions: a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open one;
        or texts such as "user: weightedDegree(w) >= 300". The default is an open degree on every way.
    time: the column or way that says when a link happened.
    interval: cut dates into periods: second, minute, hour, day, week, month, quarter, year, or a multiple such as "2
        weeks" (default: each value is a period).
    step: cut numbers into periods of this length.
    breaks: cut numbers into periods at these bounds.
    unit: what Unix times count: seconds, milliseconds, microseconds or nanoseconds (default: tell by their size).
    window: how many periods make a window; Infinity takes all so far.
    always: keep only the tuples that occur in every period of the window, once each.
    keep: what open conditions must keep in each window, by default half: a share such as 0.75, or node counts such as
        {"user": 500}.

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"user": [*"aabbb"], "item": [*"xyxxy"], "year": [2023, 2023, 2023, 2024, 2024]})
    >>> years = mw.timeline(frame, {"user": 2}, ways=["user", "item"], time="year")
    >>> years.at(2023).ids("user"), years.at(2024).ids("user")
    (['a'], ['b'])
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask(
        "timeline", conditions=conditions, time=_options.as_column(time), interval=interval, step=step,
        breaks=_options.as_numbers(breaks), unit=unit, window=window, always=_options.as_switch(always), keep=keep,
    )
    return Timeline(answer)


def shuffle(
    frame: Links, *,
    seed: int = 1, strata: Names | None = None, weight: Hashable | None = Default.WEIGHT, directed: bool = False,
    repeats: bool = False,
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    columns: Sequence[str] | None = None, header: bool | None = None, skip: int | None = None,
    comment: str | bool | None = None, quote: bool | None = None, delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None, encoding: str | None = None, part: str | int | None = None,
    split: Mapping[Any, str] | None = None,
) -> DataFrame:
    r"""Let the links trade ends at random, so that every node keeps its degree.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    seed: the same seed gives the same shuffles.
    strata: let links trade ends only if they agree on these columns or ways.
    weight: let links trade ends only if this weight is about the same (default: w or weight). None takes no weight.
    directed: keep the degrees on each way of a mode apart, and tell (a, b) from (b, a).
    repeats: let repeated links and loops arise, though the table has none.

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    columns: the names of the columns, for delimited text without a header.
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyz"]})
    >>> sorted(mw.shuffle(frame, ways=["user", "item"]).item)
    ['x', 'x', 'y', 'y', 'z']
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, columns=columns, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask(
        "shuffle", seed=seed, strata=_options.as_columns(strata), weight=_options.as_weight(weight),
        directed=_options.as_switch(directed), repeats=_options.as_switch(repeats),
    )
    return answer.shuffled()


def explore(
    frame: Links, conditions: Conditions | None = None, *,
    keep: float | None = None, weight: Hashable | None = Default.WEIGHT, columns: Names = (),
    ways: Names | None = None, modes: Modes | None = None, nodes: Nodes | None = None, labels: Labels | None = None,
    filter: Texts | None = None, bin: Texts | None = None, distinct: bool = False, lift: str | None = None,
    missing: Missing = "drop",
    format: str | None = None, zone: str | None = None, dates: Mapping[Any, str] | None = None,
    header: bool | None = None, skip: int | None = None, comment: str | bool | None = None, quote: bool | None = None,
    delimiter: str | None = None, decimal: Literal[".", ","] | None = None, encoding: str | None = None,
    part: str | int | None = None, split: Mapping[Any, str] | None = None,
) -> Workbench:
    r"""Open the workbench, which is live when it ends a notebook's cell. The keywords say how it starts.

    frame: a DataFrame of pandas or Polars, or a pyarrow Table, and results have frames of the same kind. Or a path, a
        list of paths, a URL or a data set's name, which is read as the command reads it, and results have pandas
        frames.
    conditions: a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open one;
        or texts such as "user: weightedDegree(w) >= 300". The default is an open degree on every way.
    keep: the share that open conditions keep at first.
    weight: the weight to start with (default: a guess). None takes no weight.
    columns: more columns to choose from. Unasked, the notebook gets only the ways, weights and tested columns.

    How rows become links:
    ways: the columns that hold the links' ends. The default is those that the conditions name, or a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. With {}, none is guessed.
    nodes: by way or mode, a frame or a file with an `id` column and the nodes' attributes.
    labels: by way, the column or attribute to show in place of its IDs, such as {"movieId": "title"}.
    filter: link tests that a row must pass, such as "rating >= 4".
    bin: makes a way of a column's bins, as in "date: year", "price: 10" or "age: 0,18,65,120".
    distinct: counts repeated links once, and keeps the first of them.
    lift: lets conditions test each row's lift, on some ways and within any strata: "a,b within year", or "all".
    missing: whether a row that lacks an end is dropped, is an error, or links to a node of its own.

    How the input is read:
    format: the default is to go by the first bytes and the extension.
    zone: the zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is
        UTC.
    dates: by column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as
        "seconds".
    header: whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, ….
    skip: the number of lines to pass over at the top.
    comment: what a comment line starts with, or false for none. The default is to pass over those that are certain.
    quote: whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise.
    delimiter: what separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect
        it.
    decimal: the decimal mark, where the numbers leave it in doubt.
    encoding: an encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252.
    part: by name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the
        rows.
    split: by column, the separator of its lists: `{genres: "|"}`. Each entry gives a link.

    >>> frame = pd.DataFrame({"user": [*"aabbc"], "item": [*"xyxyx"]})
    >>> bench = mw.explore(frame, ways=["user", "item"])
    >>> bench.conditions = {"item": 3}
    >>> bench.core.ids("item")
    ['x']
    """
    links = dict(
        ways=ways, modes=modes, nodes=nodes, labels=labels, filter=filter, bin=bin, distinct=distinct, lift=lift,
        missing=missing,
    )
    reading = dict(
        format=format, zone=zone, dates=dates, header=header, skip=skip, comment=comment, quote=quote,
        delimiter=delimiter, decimal=decimal, encoding=encoding, part=part, split=split,
    )
    answer = Query(frame, links, reading).ask(
        "explore", conditions=conditions, keep=keep, weight=_options.as_weight(weight),
        columns=_options.as_columns(columns),
    )
    return opened(answer)


@overload
def chance(
    result: Core | Decomposition | Block, *,
    runs: int = 99, seed: int = 1, strata: Names | None = None, weight: Hashable | None = Default.WEIGHT,
    directed: bool = False, repeats: bool = False, threads: int | None = None,
) -> Chance: ...


@overload
def chance(
    result: Sequence[Block], *,
    runs: int = 99, seed: int = 1, strata: Names | None = None, weight: Hashable | None = Default.WEIGHT,
    directed: bool = False, repeats: bool = False, threads: int | None = None,
) -> list[Chance]: ...


def chance(
    result: Core | Decomposition | Block | Sequence[Block], *,
    runs: int = 99, seed: int = 1, strata: Names | None = None, weight: Hashable | None = Default.WEIGHT,
    directed: bool = False, repeats: bool = False, threads: int | None = None,
) -> Any:
    r"""Ask shuffles of the rows the question that gave a result, and compare the answers.

    result: a core, a decomposition or a block; or some blocks of one search, which gives a list of tests.
    runs: the number of shuffles.
    seed: the same seed gives the same shuffles.
    strata: let links trade ends only if they agree on these columns or ways.
    weight: let links trade ends only if this weight is about the same (default: the result's). None takes no weight.
    directed: keep the degrees on each way of a mode apart, and tell (a, b) from (b, a).
    repeats: let repeated links and loops arise, though the table has none.
    threads: how many threads make the shuffles, which does not change the result (default: by the work and the cores).

    >>> ring = [(user, item) for user in range(10) for item in range(10)]
    >>> frame = pd.DataFrame(ring + [(other, other + 1) for other in range(10, 2000)], columns=["user", "item"])
    >>> test = mw.chance(mw.decompose(frame, ways=["user", "item"]), runs=19)
    >>> test.observed, test.p
    (10, 0.05)
    """
    return tested(
        result, runs=runs, seed=seed, strata=_options.as_columns(strata), weight=_options.as_weight(weight),
        directed=_options.as_switch(directed), repeats=_options.as_switch(repeats), threads=threads,
    )
