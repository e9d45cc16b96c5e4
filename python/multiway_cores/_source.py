"""
What we need of a data frame, whichever library made it.

A column has two forms. The library's own form is the only one that goes back to the user: results are taken from it by
row number, so no value is ever rebuilt from a Python object. Its `cells`, a pandas Series of equal values, serve to
tell IDs apart and to describe them to the child.
"""
from __future__ import annotations

import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import MultiwayError

#: A DataFrame of pandas or Polars, or a pyarrow Table.
DataFrame = Any

#: A Series of pandas or Polars, or a pyarrow ChunkedArray.
Column = Any

Rows = NDArray[np.integer[Any]]


class Source(ABC):
    """A frame as it was given: later sorting or dropping in place does not reach it."""

    #: The columns, and the index's named levels, as text.
    names: list[str]
    length: int

    @abstractmethod
    def column(self, name: str) -> Column: ...

    @abstractmethod
    def cells(self, column: Column) -> pd.Series: ...

    @abstractmethod
    def take(self, column: Column, rows: Rows) -> Column: ...

    @abstractmethod
    def rows(self, rows: Rows) -> DataFrame: ...

    @abstractmethod
    def with_columns(self, taken: DataFrame, columns: Mapping[str, Column]) -> DataFrame:
        """Some of its `rows`, with these columns added or replaced."""

    @abstractmethod
    def column_of(self, values: Any) -> Column:
        """A column of the child's numbers, texts or dates. A column of the library's own stays as it is."""

    @abstractmethod
    def frame_of(self, columns: Mapping[str, Column]) -> DataFrame: ...

    @abstractmethod
    def _cast(self, column: Column, dtype: Any) -> Column: ...

    @abstractmethod
    def _concat(self, columns: Sequence[Column]) -> Column:
        """Columns of one type, one below the other."""

    @abstractmethod
    def _mixed(self, columns: Sequence[Column]) -> Column:
        """The same for columns whose values no plain type holds, such as numbers and text."""

    @abstractmethod
    def _wider_types(self, columns: Sequence[Column]) -> Iterable[Any]:
        """Types that may hold the values of all these columns, where none of their own does."""

    def type_of(self, column: Column) -> Any:
        return column.dtype

    def values_of(self, cells: pd.Series) -> list[Any]:
        """Python's values, in which a missing one is as the library would give it."""
        return listed(cells)

    def kept(self, column: Column) -> Column:
        """The column in a form that later writes to the frame do not reach."""
        return column

    def table(self, columns: Iterable[tuple[str, Any]]) -> DataFrame:
        return self.frame_of({name: self.column_of(values) for name, values in columns})

    def stacked(self, columns: Sequence[Column]) -> Column:
        """Columns one below the other, in the first type that changes none of their values."""
        for dtype in [*map(self.type_of, columns), *self._wider_types(columns)]:
            cast = [self.exactly_as(column, dtype) for column in columns]
            if all(column is not None for column in cast):
                return self._concat(cast)
        return self._mixed(columns)

    def exactly_as(self, column: Column, dtype: Any) -> Column | None:
        """The column in another type, or None if Python would then find one of its values different."""
        if self.type_of(column) == dtype:
            return column
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                cast = self._cast(column, dtype)
                return cast if listed(self.cells(cast)) == listed(self.cells(column)) else None
        except Exception:
            # Each library and each of its versions has other errors for a cast that it cannot make.
            return None

    def csv(self) -> str:
        cells = {name: self.cells(self.column(name)).array for name in self.names}
        return str(pd.DataFrame(cells).to_csv(index=False))


def check_once(name: str, names: list[str]) -> None:
    if names.count(name) > 1:
        raise MultiwayError(f"{names.count(name)} columns are named {name!r}; rename all but one")


def are_numbers(values: object) -> bool:
    return isinstance(values, np.ndarray) and values.dtype.kind in "if"


def widened(numbers: NDArray[Any]) -> NDArray[Any]:
    """A copy of the child's numbers in 64 bits, as the libraries' own readers give them."""
    return numbers.astype(np.int64 if numbers.dtype.kind == "i" else np.float64)


def listed(values: Any) -> list[Any]:
    """Python's values, with None for each that is missing."""
    cells = pd.Series(values, dtype=object if len(values) == 0 else None)
    missing = cells.isna().to_numpy()
    present = iter(cells[~missing].tolist())
    return [None if is_missing else next(present) for is_missing in missing.tolist()]
