"""pandas frames. The named levels of the index count as columns."""
from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._source import Column, DataFrame, Rows, Source, check_once


class PandasSource(Source):
    def __init__(self, frame: pd.DataFrame) -> None:
        self._frame = frame.copy(deep=False)
        self._columns = [str(name) for name in frame.columns]
        self._levels = {str(name): at for at, name in enumerate(frame.index.names) if name is not None}
        self.names = list(dict.fromkeys([*self._columns, *self._levels]))
        self.length = len(frame)

    def column(self, name: str) -> Column:
        check_once(name, self._columns)
        if name in self._columns:
            return self._frame.iloc[:, self._columns.index(name)]
        return self._frame.index.get_level_values(self._levels[name]).to_series()

    def values_of(self, cells: pd.Series) -> list[Any]:
        return list(cells.tolist())

    def kept(self, column: Column) -> Column:
        return column.copy()

    def cells(self, column: Column) -> pd.Series:
        if isinstance(column.dtype, pd.ArrowDtype):
            from ._arrow import cells_of

            return cells_of(column.array.__arrow_array__())
        return column.sparse.to_dense() if isinstance(column.dtype, pd.SparseDtype) else column

    def take(self, column: Column, rows: Rows) -> Column:
        if isinstance(column.dtype, pd.ArrowDtype):
            from ._arrow import taken_from

            return pd.Series(pd.arrays.ArrowExtensionArray(taken_from(column.array.__arrow_array__(), rows)))
        return pd.Series(column.array.take(rows), dtype=column.dtype)

    def rows(self, rows: Rows) -> DataFrame:
        frame = self._frame
        try:
            return frame.take(rows)
        except NotImplementedError:
            # pandas leaves this to pyarrow, which cannot do it for some of its types.
            taken = pd.concat([self.take(frame.iloc[:, at], rows) for at in range(frame.shape[1])], axis=1)
            return taken.set_axis(frame.columns, axis=1).set_axis(frame.index.take(rows), axis=0)

    def with_columns(self, taken: DataFrame, columns: Mapping[str, Column]) -> DataFrame:
        # Older pandas would warn that a write to a part of a frame does not reach the whole.
        taken = taken.copy(deep=False) if columns else taken
        for name, column in columns.items():
            # A bare array of objects would be given whatever type its values suggest.
            aligned = column.set_axis(taken.index)
            if name in self._columns:
                taken.isetitem(self._columns.index(name), aligned)
            elif name in self._levels:
                levels = [taken.index.get_level_values(at) for at in range(taken.index.nlevels)]
                levels[self._levels[name]] = pd.Index(column.array, name=levels[self._levels[name]].name)
                taken.index = pd.MultiIndex.from_arrays(levels) if len(levels) > 1 else levels[0]
            else:
                taken.insert(taken.shape[1], name, aligned)
        return taken

    def column_of(self, values: Any) -> Column:
        kind = getattr(values, "dtype", object)
        return values if isinstance(values, pd.Series) else pd.Series(values, dtype=None if len(values) else kind)

    def frame_of(self, columns: Mapping[str, Column]) -> DataFrame:
        return pd.DataFrame(columns)

    def _cast(self, column: Column, dtype: Any) -> Column:
        return column.astype(dtype)

    def _concat(self, columns: Sequence[Column]) -> Column:
        # pandas 1 would give objects whatever type their values suggest.
        return pd.concat(columns, ignore_index=True).astype(columns[0].dtype)

    def _mixed(self, columns: Sequence[Column]) -> Column:
        return self._concat([self.cells(column).astype(object) for column in columns])

    def _wider_types(self, columns: Sequence[Column]) -> Iterable[Any]:
        return [np.dtype(np.int64)]

    def csv(self) -> str:
        return str(self._frame.to_csv(index=bool(self._levels)))
