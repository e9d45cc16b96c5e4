"""pyarrow tables, and the columns of pandas that pyarrow holds."""
from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ._columnar import categories, check_version, dates, durations, instants, integers, times_of_day
from ._source import Column, DataFrame, Rows, Source, are_numbers, check_once, listed, widened

#: pyarrow can do little with views, so they are worked on as these types.
FOR_VIEWS = {"string_view": pa.large_string(), "binary_view": pa.large_binary()}


class ArrowSource(Source):
    def __init__(self, table: DataFrame) -> None:
        check_version(pa)
        self._table = table
        self.names, self.length = list(dict.fromkeys(table.column_names)), len(table)

    def column(self, name: str) -> Column:
        check_once(name, self._table.column_names)
        return self._table.column(name)

    def type_of(self, column: Column) -> Any:
        return column.type

    def cells(self, column: Column) -> pd.Series:
        return cells_of(column)

    def take(self, column: Column, rows: Rows) -> Column:
        return taken_from(column, rows)

    def rows(self, rows: Rows) -> DataFrame:
        columns = [taken_from(column, rows) for column in self._table.columns]
        return pa.Table.from_arrays(columns, schema=self._table.schema)

    def with_columns(self, taken: DataFrame, columns: Mapping[str, Column]) -> DataFrame:
        for name, column in columns.items():
            at = taken.schema.get_field_index(name)
            if at < 0:
                taken = taken.append_column(name, column)
            else:
                taken = taken.set_column(at, taken.field(at).with_type(column.type), column)
        return taken

    def column_of(self, values: Any) -> Column:
        if are_numbers(values):
            return pa.chunked_array([pa.array(widened(values), from_pandas=True)])
        return values if isinstance(values, pa.ChunkedArray) else pa.chunked_array([pa.array(listed(values))])

    def frame_of(self, columns: Mapping[str, Column]) -> DataFrame:
        return pa.table(columns)

    def _cast(self, column: Column, dtype: Any) -> Column:
        if pa.types.is_dictionary(dtype):
            if dtype.ordered:
                raise TypeError("a cast would invent an order")
            return self._cast(column, dtype.value_type).dictionary_encode().cast(dtype)
        return _decoded(column).cast(dtype)

    def _concat(self, columns: Sequence[Column]) -> Column:
        return pa.chunked_array([chunk for column in columns for chunk in column.chunks], columns[0].type)

    def _mixed(self, columns: Sequence[Column]) -> Column:
        sizes = [len(column) for column in columns]
        kinds = pa.array(np.repeat(np.arange(len(sizes), dtype=np.int8), sizes))
        places = pa.array(np.concatenate([np.arange(size, dtype=np.int32) for size in sizes]))
        parts = [_decoded(column).combine_chunks() for column in columns]
        return pa.chunked_array([pa.UnionArray.from_dense(kinds, places, parts)])

    def _wider_types(self, columns: Sequence[Column]) -> Iterable[Any]:
        return [*(_decoded(column).type for column in columns), pa.int64(), pa.float64()]


def cells_of(column: Column) -> pd.Series:
    if pa.types.is_dictionary(column.type) and column.type.ordered:
        order = pa.chunked_array([chunk.dictionary for chunk in column.chunks], column.type.value_type)
        values = [value for value in dict.fromkeys(listed(cells_of(order))) if value is not None]
        return pd.Series(pd.Categorical(cells_of(_decoded(column)).astype(object), values, ordered=True))
    column = _decoded(column)
    dtype, types = column.type, pa.types
    if getattr(dtype, "extension_name", "").startswith("pandas."):
        return column.to_pandas()
    if types.is_floating(dtype):
        return pd.Series(column.to_numpy())
    if types.is_string(dtype) or types.is_large_string(dtype):
        distinct = column.unique().drop_null()
        return categories(pc.index_in(column, distinct).fill_null(-1).to_numpy(), distinct.to_pylist())
    if types.is_interval(dtype):
        # pyarrow's own class for these cannot be pickled.
        return pd.Series([value and tuple(value) for value in column.to_pylist()], dtype=object)
    if not (types.is_integer(dtype) or types.is_temporal(dtype)):
        return pd.Series(column.to_pylist(), dtype=object)
    numbers = column if types.is_integer(dtype) else column.cast(f"int{dtype.bit_width}")
    stored = numbers.fill_null(0).to_numpy(), column.is_null().to_numpy().astype(bool)
    if types.is_timestamp(dtype):
        return instants(*stored, dtype.unit, dtype.tz)
    if types.is_duration(dtype):
        return durations(*stored, dtype.unit)
    if types.is_time(dtype):
        return times_of_day(*stored, dtype.unit)
    if types.is_date(dtype):
        return dates(stored[0] // (86_400_000 if types.is_date64(dtype) else 1), stored[1])
    return integers(*stored)


def taken_from(column: Column, rows: Rows) -> Column:
    """Some rows of a column of any type, though pyarrow's own `take` lacks several."""
    dtype = column.type
    with suppress(pa.ArrowNotImplementedError):
        plain = column.cast(FOR_VIEWS[str(dtype)]) if str(dtype) in FOR_VIEWS else column
        taken = plain.take(rows)
        return taken if plain is column else taken.cast(dtype)
    # Slices work for every type, and neighbouring rows share one.
    whole = pa.concat_arrays(column.chunks or [pa.nulls(0, dtype)])
    starts = np.flatnonzero(np.diff(rows, prepend=-2) != 1).tolist()
    spans = zip(rows[starts].tolist(), np.diff([*starts, len(rows)]).tolist())
    slices = [whole.slice(row, count) for row, count in spans]
    return pa.chunked_array([pa.concat_arrays(slices)] if slices else [], dtype)


def _decoded(column: Column) -> Column:
    """The values themselves, in place of a dictionary, runs or views."""
    dtype = column.type
    if pa.types.is_dictionary(dtype):
        parts = [_decoded(pa.chunked_array([chunk.dictionary])).take(chunk.indices) for chunk in column.chunks]
        chunks = [chunk for part in parts for chunk in part.chunks]
        return pa.chunked_array(chunks) if chunks else _decoded(pa.chunked_array([], dtype.value_type))
    if str(dtype).startswith("run_end_encoded"):
        return _decoded(pc.run_end_decode(column))
    return column.cast(FOR_VIEWS[str(dtype)]) if str(dtype) in FOR_VIEWS else column
