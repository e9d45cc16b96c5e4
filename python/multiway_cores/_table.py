"""
A frame's encoding, which the child keeps between calls, and the way back from its numbers to the frame's own IDs.

Nothing tells us when a frame is written to. So a table keeps a copy of each column that it has read, and serves a later
call only if all those columns are still the same.
"""
from __future__ import annotations

import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from ._cells import Coded, are_same, check_test, coded, firsts_of, labels_of, numbers_of, time_type, united
from ._child import Handle
from ._errors import MultiwayError
from ._source import Column, DataFrame, Source

#: So many IDs of a way are enough to tell whether another shares them.
SAMPLE = 5000

#: From so many rows, columns are numbered side by side. pandas lets other threads run while it numbers numbers.
MANY = 200_000

#: By the id of a frame that is still alive.
_tables: dict[int, Table] = {}


def table_of(frame: DataFrame, source: Source) -> Table:
    known = _tables.get(id(frame))
    if known and (known.names, known.length) == (source.names, source.length) and not known.changed(source):
        return known
    if not known:
        key = id(frame)
        weakref.finalize(frame, lambda: _tables.pop(key, None)).atexit = False
    table = _tables[id(frame)] = Table(source)
    return table


class Table:
    def __init__(self, source: Source) -> None:
        self.handle = Handle()
        self.names, self.length = source.names, source.length
        #: Each column that was read, in the library's own form and as cells.
        self._copies: dict[str, tuple[Column, pd.Series]] = {}
        self._coded: dict[str, Coded] = {}
        self._sets: dict[tuple[str, ...], tuple[list[Any], pd.Series]] = {}
        self._own_ids: dict[tuple[str, ...], Column] = {}

    def changed(self, source: Source) -> dict[str, Column]:
        """Our copies of the columns that are no longer as they were read."""

        def is_same(copy: Column, cells: pd.Series, now: Column) -> bool:
            return bool(source.type_of(copy) == source.type_of(now)) and are_same(cells, source.cells(now))

        copies = list(self._copies.items())
        return {name: copy for name, (copy, cells) in copies if not is_same(copy, cells, source.column(name))}

    def ids(self, ways: list[str]) -> pd.Series:
        """The nodes of the node set of some ways as cells, by our numbers for them."""
        return self._sets[tuple(ways)][1]

    def own_ids(self, source: Source, ways: list[str]) -> Column:
        """The same nodes and then any missing end, each taken from the first row of the frame that has it."""
        if tuple(ways) not in self._own_ids:
            rows = [firsts_of(self._coded[way].codes) for way in ways]
            parts = [source.take(self._copies[way][0], own) for way, own in zip(ways, rows)]
            nodes = np.concatenate([ends[own] for ends, own in zip(self._sets[tuple(ways)][0], rows)])
            ids = parts[0] if len(ways) == 1 else source.take(source.stacked(parts), firsts_of(nodes))
            self._own_ids[tuple(ways)] = ids
        return self._own_ids[tuple(ways)]

    def supply(
        self, source: Source, sets: list[list[str]], ids: list[list[str]], columns: list[str], optional: list[str],
        tested: list[Any],
    ) -> object:
        """What the child asks for, as src/python-server/columns.ts describes it."""
        ways = [way for own in sets for way in own]
        if len(ways) > 1 and self.length >= MANY:
            with ThreadPoolExecutor() as pool:
                list(pool.map(lambda way: self._code(source, way), ways))
        for test in tested:
            if self._cells(source, test["column"]).dtype.kind not in "biufM":
                check_test(self._code(source, test["column"]).distinct, test["column"], test["sign"], test["values"])
        sent = [(name, self._column(source, name)) for name in columns]
        for name in optional:
            with suppress(MultiwayError):
                sent.append((name, self._column(source, name)))
        return {
            "sets": [self._set(source, own) for own in sets],
            "ids": [labels_of(self.ids(own)) for own in ids],
            "columns": sent,
        }

    def _set(self, source: Source, ways: list[str]) -> object:
        if tuple(ways) not in self._sets:
            self._sets[tuple(ways)] = united([self._code(source, way) for way in ways])
        ends, ids = self._sets[tuple(ways)]
        return {"size": len(ids), "ends": ends, "sample": labels_of(ids.iloc[:SAMPLE]), "declared": time_type(ids)}

    def _column(self, source: Source, name: str) -> object:
        numbers = numbers_of(self._cells(source, name))
        if numbers is not None:
            return {"values": numbers}
        codes, distinct = self._code(source, name)
        return {"codes": codes, "labels": labels_of(distinct), "declared": time_type(distinct)}

    def _code(self, source: Source, name: str) -> Coded:
        if name not in self._coded:
            try:
                self._coded[name] = coded(self._cells(source, name))
            except TypeError as error:
                advice = "for a link to each entry of a list, use frame.explode"
                raise MultiwayError(f"column {name!r} holds values that cannot be IDs ({error}); {advice}") from None
        return self._coded[name]

    def _cells(self, source: Source, name: str) -> pd.Series:
        if name not in self._copies:
            column = source.kept(source.column(name))
            cells = source.cells(column)
            # Polars and pyarrow may share their memory with a NumPy array, which can be written to.
            self._copies[name] = column, cells if cells is column else cells.copy()
        return self._copies[name][1]
