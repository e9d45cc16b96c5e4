"""The kinds of data frame. Polars and pyarrow are imported only for a frame of theirs."""
from __future__ import annotations

from ._pandas import PandasSource
from ._source import DataFrame, Source

KINDS = {("pandas", "DataFrame"), ("polars", "DataFrame"), ("pyarrow", "Table")}


def source_of(frame: DataFrame) -> Source:
    library = library_of(frame)
    if library == "pandas":
        return PandasSource(frame)
    if library == "polars":
        from ._polars import PolarsSource

        return PolarsSource(frame)
    if library == "pyarrow":
        from ._arrow import ArrowSource

        return ArrowSource(frame)
    kind = f"{type(frame).__module__}.{type(frame).__name__}".removeprefix("builtins.")
    advice = "; call its collect() first" if hasattr(frame, "collect") else ""
    raise TypeError(f"expected a pandas DataFrame, not {kind}{advice}. Polars frames, pyarrow tables and paths do too")


def library_of(value: object) -> str | None:
    """The library whose frame this is, if it is one."""
    kinds = [(kind.__module__.split(".")[0], kind.__name__) for kind in type(value).__mro__]
    return next((kind[0] for kind in kinds if kind in KINDS), None)
