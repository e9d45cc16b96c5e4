"""Files in place of a frame. The child reads them as the command does, and sends only the rows of results."""
from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any, Union

import pandas as pd

from ._source import widened

#: A file, a folder, a URL or the name of a data set.
Path = Union[str, os.PathLike[str]]


def path_of(given: object) -> str | None:
    return os.path.expanduser(os.fsdecode(given)) if isinstance(given, (str, os.PathLike)) else None


def paths_of(given: object) -> list[str] | None:
    """The paths, if that is what was given: one, or a list of them."""
    parts = given if isinstance(given, (list, tuple)) else [given]
    paths = [path for path in map(path_of, parts) if path is not None]
    return paths if len(paths) == len(parts) > 0 else None


def stamp_of(path: str) -> str:
    """What shows that a file has changed. It is empty for a URL or a data set."""
    if not os.path.exists(path):
        return ""
    status = os.stat(path)
    return f"{status.st_size} {status.st_mtime_ns}"


def column_of(values: Sequence[Any]) -> pd.Series:
    """Beside a missing value, pandas would turn whole numbers into floats, and merge the large ones."""
    is_whole = all(value is None or type(value) is int for value in values)
    return pd.Series(values, dtype=object if is_whole and (None in values or not values) else None)


def frame_of(columns: list[tuple[str, dict[str, Any]]]) -> pd.DataFrame:
    """The rows that src/python-server/files.ts sends."""

    def cells(own: dict[str, Any]) -> Any:
        if "values" in own:
            return widened(own["values"])
        # The code -1 stands for a missing value, which is then the last label.
        labels = column_of([*own["labels"], None] if (own["codes"] < 0).any() else own["labels"])
        return pd.Series(labels.array.take(own["codes"]), dtype=labels.dtype)

    return pd.DataFrame({name: cells(own) for name, own in columns})
