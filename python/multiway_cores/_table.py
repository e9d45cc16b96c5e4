"""A data frame as the command sees it, and the way back from its numbers to the frame's own rows and IDs."""
from __future__ import annotations

from collections.abc import Hashable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._cells import Coded, check_test, coded, labels_of, numbers_of, united
from ._errors import MultiwayError

#: So many IDs of a way are enough to tell whether another shares them.
SAMPLE = 5000


class Table:
    """Columns, and the index's named levels, go by their names as text."""

    def __init__(self, frame: pd.DataFrame) -> None:
        if not isinstance(frame, pd.DataFrame):
            kind = f"{type(frame).__module__}.{type(frame).__name__}".removeprefix("builtins.")
            raise TypeError(f"expected a pandas DataFrame, not {kind}")
        # Results may ask again later, when the caller has sorted or dropped in place.
        self.frame = frame.copy(deep=False)
        self._columns = [str(name) for name in frame.columns]
        self._levels = {str(name): at for at, name in enumerate(frame.index.names) if name is not None}
        self.names = list(dict.fromkeys([*self._columns, *self._levels]))
        self._coded: dict[str, Coded] = {}
        self._ids: dict[str, pd.Series] = {}
        self._set_of: dict[str, str] = {}

    def prepare(self, ways: Iterable[str]) -> None:
        """Numbers some likely ways, to make use of the time that the command takes to start."""
        # pandas lets other threads run while it numbers a column of numbers.
        with ThreadPoolExecutor() as pool:
            list(pool.map(self._code, {way: None for way in ways if way in self.names}))

    def supply(self, sets: list[Any], columns: list[str], spare: list[str], tested: list[Any]) -> object:
        """What the command asks for, as src/python-server/columns.ts describes it."""
        for test in tested:
            if self._cells(test["column"]).dtype.kind not in "biufM":
                check_test(self._code(test["column"]).distinct, **test)
        sent = [(name, self._column(name)) for name in columns]
        for name in spare:
            with suppress(MultiwayError):
                sent.append((name, self._column(name)))
        return {"sets": [self._set(**wanted) for wanted in sets], "columns": sent}

    def set_of(self, way: Hashable) -> str:
        """The name of a way's node set."""
        if str(way) not in self._set_of:
            raise MultiwayError(f"unknown way {way!r}; the ways are {', '.join(self._set_of)}")
        return self._set_of[str(way)]

    def ids(self, way: Hashable, numbers: NDArray[np.int32]) -> pd.Series:
        """The IDs of some nodes. The number -1 stands for a missing end."""
        ids = self._ids[self.set_of(way)]
        return pd.Series(ids.array.take(numbers, allow_fill=True), dtype=object if ids.dtype == object else None)

    def _set(self, name: str, ways: list[str], hasIds: bool) -> object:
        ends, ids = united([self._code(way) for way in ways])
        self._ids[name] = ids
        self._set_of.update(dict.fromkeys([*ways, name], name))
        return {"size": len(ids), "ends": ends, "ids": labels_of(ids if hasIds else ids.iloc[:SAMPLE])}

    def _column(self, name: str) -> object:
        numbers = numbers_of(self._cells(name))
        if numbers is not None:
            return {"values": numbers}
        codes, distinct = self._code(name)
        return {"codes": codes, "labels": labels_of(distinct)}

    def _code(self, name: str) -> Coded:
        if name not in self._coded:
            try:
                self._coded[name] = coded(self._cells(name))
            except TypeError as error:
                advice = "for a link to each entry of a list, use frame.explode"
                raise MultiwayError(f"column {name!r} holds values that cannot be IDs ({error}); {advice}") from None
        return self._coded[name]

    def _cells(self, name: str) -> pd.Series:
        count = self._columns.count(name)
        if count > 1:
            raise MultiwayError(f"{count} columns are named {name!r}; rename all but one")
        if count == 1:
            return self.frame.iloc[:, self._columns.index(name)]
        return self.frame.index.get_level_values(self._levels[name]).to_series()
