"""The cells of Polars and Arrow columns, from the numbers in which both libraries store them."""
from __future__ import annotations

import datetime
import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import MultiwayError

Flags = NDArray[np.bool_]

#: The lowest versions that are tested. wheel_backend.py declares the same.
OLDEST = {"polars": "0.20.31", "pyarrow": "11.0"}

NANOSECONDS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}


def check_version(library: Any) -> None:
    name, version = library.__name__, library.__version__
    found, oldest = ([int(part) for part in re.findall(r"\d+", own)] for own in (version, OLDEST[name]))
    if found < oldest:
        remedy = f"pip install --upgrade {name}"
        raise MultiwayError(f"frames of {name} need its version {OLDEST[name]} or later, not {version}; run: {remedy}")


def integers(values: NDArray[Any], missing: Flags) -> pd.Series:
    """Beside a missing value too, they stay whole: as floats, large ones would merge."""
    return pd.Series(pd.arrays.IntegerArray(values, missing) if missing.any() else values)


def categories(codes: NDArray[Any], values: list[Any], is_ordered: bool = False) -> pd.Series:
    """Cells that the library has numbered, which spares a Python object for each. The code -1 is a missing value."""
    return pd.Series(pd.Categorical.from_codes(codes, pd.Index(values, dtype=object), ordered=is_ordered))


def dates(days: NDArray[Any], missing: Flags) -> pd.Series:
    def date_of(day: int) -> object:
        date = np.datetime64(day, "D")
        return date.item() if isinstance(date.item(), datetime.date) else date

    return _each_distinct(days, missing, date_of)


def instants(ticks: NDArray[Any], missing: Flags, unit: str, zone: str | None) -> pd.Series:
    try:
        cells = _with_unit(ticks, missing, f"datetime64[{unit}]")
    except pd.errors.OutOfBoundsDatetime:
        # pandas 1 has only nanoseconds, which end in the year 2262.
        epoch = pd.Timestamp(0, tz=zone and "UTC").to_pydatetime()
        return _each_distinct(ticks, missing, lambda tick: epoch + _span(tick, unit))
    return cells.dt.tz_localize("UTC").dt.tz_convert(zone) if zone else cells


def durations(ticks: NDArray[Any], missing: Flags, unit: str) -> pd.Series:
    try:
        return _with_unit(ticks, missing, f"timedelta64[{unit}]")
    except pd.errors.OutOfBoundsTimedelta:
        return _each_distinct(ticks, missing, lambda tick: _span(tick, unit))


def times_of_day(ticks: NDArray[Any], missing: Flags, unit: str) -> pd.Series:
    """Python's times end at microseconds, so a finer one is its text."""

    def time_of(tick: int) -> object:
        time, rest = (datetime.datetime.min + _span(tick, unit)).time(), tick * NANOSECONDS[unit] % 1000
        return f"{time.isoformat('microseconds')}{rest:03}" if rest else time

    return _each_distinct(ticks, missing, time_of)


def _span(tick: int, unit: str) -> datetime.timedelta:
    return datetime.timedelta(microseconds=tick * NANOSECONDS[unit] // 1000)


def _with_unit(ticks: NDArray[Any], missing: Flags, dtype: str) -> pd.Series:
    values = ticks.astype(dtype)
    values[missing] = "NaT"
    return pd.Series(values)


def _each_distinct(numbers: NDArray[Any], missing: Flags, value_of: Callable[[int], object]) -> pd.Series:
    codes, distinct = pd.factorize(numbers)
    return categories(np.where(missing, -1, codes), [value_of(number) for number in distinct.tolist()])
