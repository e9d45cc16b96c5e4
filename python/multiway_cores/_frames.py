"""The kinds of data frame. Inside, each column is a pandas Series; rows and tables go back out in the user's kind."""
from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Protocol

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import MultiwayError

#: A DataFrame of pandas or Polars, or a pyarrow Table.
DataFrame = Any


class Source(Protocol):
    """A frame as it was given: later sorting or dropping in place does not reach it."""

    #: The columns, and the index's named levels, as text.
    names: list[str]
    length: int

    def cells(self, name: str) -> pd.Series: ...

    def take(self, rows: NDArray[np.int32], restored: Mapping[str, pd.Series]) -> DataFrame:
        """Some rows. The `restored` cells stand in for those of columns that were written to since."""

    def with_cells(self, taken: DataFrame, columns: Mapping[str, pd.Series]) -> DataFrame:
        """Rows from `take`, with other cells in some columns."""

    def table(self, columns: Iterable[tuple[str, Any]]) -> DataFrame: ...

    def csv(self) -> str: ...


def source_of(frame: DataFrame) -> Source:
    if isinstance(frame, pd.DataFrame):
        return PandasSource(frame)
    kind = f"{type(frame).__module__}.{type(frame).__name__}".removeprefix("builtins.")
    if not is_frame(frame):
        advice = "; call its collect() first" if hasattr(frame, "collect") else ""
        raise TypeError(f"expected a pandas DataFrame, not {kind}{advice}. Polars frames and pyarrow tables work too")
    try:
        return OtherSource(frame)
    except ImportError:
        raise MultiwayError(f"a {kind} needs the package narwhals; run: pip install narwhals") from None


def is_frame(value: object) -> bool:
    kinds = {(kind.__module__.split(".")[0], kind.__name__) for kind in type(value).__mro__}
    return bool(kinds & {("pandas", "DataFrame"), ("polars", "DataFrame"), ("pyarrow", "Table")})


class PandasSource:
    def __init__(self, frame: pd.DataFrame) -> None:
        self._frame = frame.copy(deep=False)
        self._columns = [str(name) for name in frame.columns]
        self._levels = {str(name): at for at, name in enumerate(frame.index.names) if name is not None}
        self.names = list(dict.fromkeys([*self._columns, *self._levels]))
        self.length = len(frame)

    def cells(self, name: str) -> pd.Series:
        count = self._columns.count(name)
        if count > 1:
            raise MultiwayError(f"{count} columns are named {name!r}; rename all but one")
        if count == 1:
            return self._frame.iloc[:, self._columns.index(name)]
        return self._frame.index.get_level_values(self._levels[name]).to_series()

    def take(self, rows: NDArray[np.int32], restored: Mapping[str, pd.Series]) -> pd.DataFrame:
        return self.with_cells(self._frame.take(rows), {name: cells.take(rows) for name, cells in restored.items()})

    def with_cells(self, taken: pd.DataFrame, columns: Mapping[str, pd.Series]) -> pd.DataFrame:
        # Older pandas would warn that a write to a part of a frame does not reach the whole.
        taken = taken.copy(deep=False) if columns else taken
        for name, cells in columns.items():
            if name in self._columns:
                taken.isetitem(self._columns.index(name), cells.array)
            elif name in self._levels:
                levels = [taken.index.get_level_values(at) for at in range(taken.index.nlevels)]
                levels[self._levels[name]] = pd.Index(cells.array, name=levels[self._levels[name]].name)
                taken.index = pd.MultiIndex.from_arrays(levels) if len(levels) > 1 else levels[0]
            else:
                taken.insert(taken.shape[1], name, cells.array)
        return taken

    def table(self, columns: Iterable[tuple[str, Any]]) -> pd.DataFrame:
        return pd.DataFrame(dict(columns))

    def csv(self) -> str:
        return str(self._frame.to_csv(index=bool(self._levels)))


class OtherSource:
    def __init__(self, frame: DataFrame) -> None:
        import narwhals.stable.v2 as nw

        self._nw = nw
        self._frame = nw.from_native(frame, eager_only=True).clone()
        self.names = list(self._frame.columns)
        self.length = len(self._frame)

    def cells(self, name: str) -> pd.Series:
        """Not by `to_pandas`, for which Polars needs pyarrow, and which makes floats of whole numbers beside a null."""
        nw, column = self._nw, self._frame[name]
        kind = column.dtype
        if kind == nw.Datetime:
            return pd.Series(column.to_numpy())
        if kind.is_float() or (kind.is_integer() and not column.null_count()):
            return pd.Series(column.to_numpy())
        if kind.is_integer():
            return pd.Series(pd.arrays.IntegerArray(column.fill_null(0).to_numpy(), column.is_null().to_numpy()))
        if kind not in (nw.String, nw.Categorical, nw.Enum, nw.Date):
            return pd.Series(column.to_list(), dtype=object)
        # The library numbers these itself, which spares a Python object for each cell.
        if kind in (nw.Categorical, nw.Enum):
            column = column.cast(nw.String)
        values = list(kind.categories) if kind == nw.Enum else column.drop_nulls().unique(maintain_order=True).to_list()
        codes = column.replace_strict(values, list(range(len(values))), return_dtype=nw.Int32) if values else None
        numbers = np.full(self.length, -1) if codes is None else codes.fill_null(-1).to_numpy()
        return pd.Series(pd.Categorical.from_codes(numbers, pd.Index(values, dtype=object), ordered=kind == nw.Enum))

    def take(self, rows: NDArray[np.int32], restored: Mapping[str, pd.Series]) -> DataFrame:
        return self._frame[rows].to_native()

    def with_cells(self, taken: DataFrame, columns: Mapping[str, pd.Series]) -> DataFrame:
        nw, backend = self._nw, self._frame.implementation
        # narwhals knows too little of Arrow's types to keep them, such as the width of a dictionary's indices.
        types = {} if backend.is_pyarrow() else self._frame.schema
        new = [nw.new_series(name, _plain(cells), types.get(name), backend=backend) for name, cells in columns.items()]
        result = nw.from_native(taken).with_columns(new).to_native()
        if backend.is_pyarrow():
            for at, field in enumerate(taken.schema):
                result = result.set_column(at, field, result[at].cast(field.type))
        return result

    def table(self, columns: Iterable[tuple[str, Any]]) -> DataFrame:
        cells = {name: _plain(values) for name, values in columns}
        return self._nw.from_dict(cells, backend=self._frame.implementation).to_native()

    def csv(self) -> str:
        return str(self._frame.write_csv())


def _plain(values: Any) -> list[object]:
    return [None if pd.isna(value) else value for value in pd.Series(values).tolist()]
