"""Polars frames. They need no pyarrow."""
from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd
import polars as pl

from ._columnar import categories, check_version, dates, durations, instants, integers, times_of_day
from ._source import Column, DataFrame, Rows, Source, are_numbers, listed, widened

#: Polars has these from some version on, and NumPy does not.
WIDEST = [getattr(pl, name) for name in ("Int128", "UInt128") if hasattr(pl, name)]


class PolarsSource(Source):
    def __init__(self, frame: DataFrame) -> None:
        check_version(pl)
        self._frame = frame.clone()
        self.names, self.length = list(frame.columns), len(frame)

    def column(self, name: str) -> Column:
        return self._frame.get_column(name)

    def cells(self, column: Column) -> pd.Series:
        dtype = column.dtype
        if dtype.is_float():
            return pd.Series(column.to_numpy())
        if dtype in (pl.String, pl.Categorical, pl.Enum):
            return _texts(column)
        if dtype in WIDEST or not (dtype.is_integer() or dtype.is_temporal()):
            return pd.Series(column.to_list(), dtype=object)
        stored = column.to_physical().fill_null(strategy="zero").to_numpy(), column.is_null().to_numpy().astype(bool)
        if dtype == pl.Datetime:
            return instants(*stored, dtype.time_unit, dtype.time_zone)
        if dtype == pl.Duration:
            return durations(*stored, dtype.time_unit)
        if dtype == pl.Time:
            return times_of_day(*stored, "ns")
        return dates(*stored) if dtype == pl.Date else integers(*stored)

    def take(self, column: Column, rows: Rows) -> Column:
        return column.gather(pl.Series(rows).cast(pl.UInt32))

    def rows(self, rows: Rows) -> DataFrame:
        return self._frame[pl.Series(rows).cast(pl.UInt32)]

    def with_columns(self, taken: DataFrame, columns: Mapping[str, Column]) -> DataFrame:
        return taken.with_columns([column.alias(name) for name, column in columns.items()])

    def column_of(self, values: Any) -> Column:
        if are_numbers(values):
            return pl.Series(widened(values), nan_to_null=True)
        return values if isinstance(values, pl.Series) else pl.Series(listed(values))

    def frame_of(self, columns: Mapping[str, Column]) -> DataFrame:
        return pl.DataFrame(dict(columns))

    def _cast(self, column: Column, dtype: Any) -> Column:
        if pl.Object in (column.dtype, dtype):
            raise TypeError("Polars casts no objects")
        # Cast directly, a category would give its number.
        return (column.cast(pl.String) if column.dtype in (pl.Categorical, pl.Enum) else column).cast(dtype)

    def _concat(self, columns: Sequence[Column]) -> Column:
        if columns[0].dtype == pl.Object:
            return self._mixed(columns)
        if columns[0].dtype == pl.Categorical:
            # In older versions, each column numbers its categories in its own way.
            return pl.concat([column.cast(pl.String) for column in columns]).cast(columns[0].dtype)
        return pl.concat(columns)

    def _mixed(self, columns: Sequence[Column]) -> Column:
        return pl.Series([value for column in columns for value in listed(self.cells(column))], dtype=pl.Object)

    def _wider_types(self, columns: Sequence[Column]) -> Iterable[Any]:
        return [pl.String, pl.Int64, *WIDEST[:1], pl.Float64]


def _texts(column: Column) -> pd.Series:
    is_ordered = column.dtype == pl.Enum
    if not is_ordered:
        texts = column.cast(pl.String)
        column = texts.cast(pl.Enum(texts.drop_nulls().unique(maintain_order=True)))
    codes = column.to_physical().cast(pl.Int32).fill_null(-1).to_numpy()
    return categories(codes, column.dtype.categories.to_list(), is_ordered)
