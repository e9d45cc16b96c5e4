"""A column's cells as numbers, which is all that the command needs to tell them apart."""
from __future__ import annotations

import datetime
import operator
import re
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import MultiwayError
from ._pack import SAFE, Date

EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.timezone.utc)
ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class Coded(NamedTuple):
    """Each cell's position among the distinct values, or -1 if it is missing. Those are in order of arrival."""

    codes: NDArray[np.int32]
    distinct: pd.Series


def coded(cells: pd.Series) -> Coded:
    if cells.dtype == object or getattr(cells.dtype, "storage", None) == "python":
        # Where all cells are text, pandas reads each only up to a NUL. With one None among them, it reads all.
        codes, distinct = pd.factorize(np.append(cells.to_numpy(object), np.array([None])))
        return Coded(codes[:-1].astype(np.int32), pd.Series(distinct, dtype=cells.dtype))
    if cells.dtype == np.float16:
        # pandas has no index of these.
        codes, distinct = pd.factorize(cells.to_numpy(np.float32))
    else:
        codes, distinct = pd.factorize(cells)
    return Coded(codes.astype(np.int32), pd.Series(distinct).astype(cells.dtype))


def firsts_of(codes: NDArray[np.int32]) -> NDArray[np.intp]:
    """Where each code is first met, and after those where -1 is, if anywhere."""
    # Codes are given in order of arrival, so a new one raises the highest so far.
    firsts = np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))
    return np.append(firsts, np.flatnonzero(codes < 0)[:1])


def are_same(copy: pd.Series, cells: pd.Series) -> bool:
    """Whether a column is still as it was copied. Objects must be the very same, since 1 equals True and 1.0."""
    if copy.dtype != cells.dtype:
        return False
    if not isinstance(copy.dtype, np.dtype):
        return bool(copy.array.equals(cells.array))
    then, now = copy.to_numpy(), cells.to_numpy()
    if then.dtype.hasobject or then.itemsize > 8:
        return bool(then.tobytes() == now.tobytes())
    return np.array_equal(then.view(f"u{then.itemsize}"), now.view(f"u{then.itemsize}"))


def united(columns: list[Coded]) -> tuple[list[NDArray[np.int32]], pd.Series]:
    """One numbering for the columns of a mode."""
    if len(columns) == 1:
        return [columns[0].codes], columns[0].distinct
    parts = [column.distinct for column in columns]
    if any(part.dtype != parts[0].dtype for part in parts):
        parts = [part.astype(object) for part in parts]
    numbers, distinct = coded(pd.concat(parts, ignore_index=True))
    tables = np.split(numbers, np.cumsum([len(part) for part in parts[:-1]]))
    return [np.append(table, np.int32(-1))[column.codes] for table, column in zip(tables, columns)], distinct


def numbers_of(cells: pd.Series) -> NDArray[Any] | None:
    """The cells, if they are numbers that JavaScript holds exactly; a missing one is NaN."""
    kind = cells.dtype.kind
    if kind == "f" and getattr(cells.dtype, "itemsize", 8) < 8:
        # A 32-bit 0.1 means 0.1, as it does in a file.
        codes, distinct = pd.factorize(cells.to_numpy(np.float32, na_value=np.nan))
        typed = distinct.astype(f"f{cells.dtype.itemsize}").astype(str).astype(float)
        return np.asarray(np.append(typed, np.nan)[codes])
    if kind not in "iuf":
        return None
    if kind != "f" and isinstance(cells.dtype, np.dtype):
        whole = cells.to_numpy()
        largest = max(-int(whole.min(initial=0)), int(whole.max(initial=0)))
        return None if largest >= SAFE else np.asarray(whole, np.int32 if largest < 2**31 else float)
    missing = {} if isinstance(cells.dtype, np.dtype) else {"na_value": np.nan}
    numbers: NDArray[Any] = cells.to_numpy(float, **missing)
    if kind == "f":
        return numbers
    if (np.abs(numbers) < 2**31).all():
        return numbers.astype(np.int32)
    return None if (np.abs(numbers) >= SAFE).any() else numbers


def labels_of(distinct: pd.Series) -> object:
    """Values as a file would give them: text, numbers, booleans and dates. A time without a zone counts as UTC."""
    if isinstance(distinct.dtype, pd.CategoricalDtype):
        distinct = distinct.astype(distinct.dtype.categories.dtype)
    numbers = numbers_of(distinct)
    if numbers is not None:
        return numbers
    if distinct.dtype.kind == "M" and isinstance(distinct.values, np.ndarray):
        return {"times": milliseconds_of(distinct).astype(float)}
    return [label_of(value) for value in distinct.tolist()]


def time_type(distinct: pd.Series) -> object:
    """The child's type for a column of dates, with their zone if they have one. Other columns have no such type."""
    dtype = distinct.dtype.categories.dtype if isinstance(distinct.dtype, pd.CategoricalDtype) else distinct.dtype
    if dtype.kind == "M" and hasattr(dtype, "tz"):
        zones = {_zone_name(dtype.tz)}
    elif len(distinct) > 0 and isinstance(distinct.iloc[0], (datetime.date, np.datetime64)):
        values = [None] if dtype.kind == "M" and isinstance(dtype, np.dtype) else distinct
        zones = {_zone_name(getattr(value, "tzinfo", None)) for value in values}
    else:
        return None
    return {"kind": "date", "unit": 1, "zone": zones.pop() if len(zones) == 1 else "several zones"}


def _zone_name(zone: datetime.tzinfo | None) -> str | None:
    """The name that zoneinfo, pytz or dateutil has for a zone, or else its offset."""
    if zone is None:
        return None
    name = getattr(zone, "key", None) or getattr(zone, "zone", None) or getattr(zone, "_filename", None)
    offset = zone.utcoffset(None)
    if name or offset is None:
        return str(name or zone).split("zoneinfo/")[-1]
    return str(datetime.timezone(offset)).replace("UTC+", "+").replace("UTC-", "-")


def milliseconds_of(times: pd.Series) -> NDArray[np.int64]:
    return np.asarray(times.values.astype("datetime64[ms]").astype(np.int64))


def label_of(value: Any) -> object:
    if isinstance(value, np.datetime64):
        return Date(int(value.astype("datetime64[ms]").astype(np.int64)))
    if isinstance(value, datetime.date):
        zone = getattr(value, "tzinfo", None) or datetime.timezone.utc
        time = value.time() if isinstance(value, datetime.datetime) else datetime.time()
        return Date((datetime.datetime.combine(value, time, zone) - EPOCH) // datetime.timedelta(milliseconds=1))
    if isinstance(value, Decimal) and value.is_finite() and value == int(value):
        return int(value)
    is_plain = isinstance(value, (str, np.bool_, Real, Decimal)) and not isinstance(value, np.timedelta64)
    return value if is_plain else str(value)


def check_test(distinct: pd.Series, column: str, sign: str, values: list[str]) -> None:
    """Refuses a link test that would not go by the column's own order. As text, "10 days" comes before "2 days"."""
    if any(isinstance(cell, (datetime.timedelta, np.timedelta64, pd.Interval, tuple)) for cell in distinct):
        raise MultiwayError(
            f"a link test cannot compare the durations, intervals or tuples in {column!r}; "
            "test a column of numbers, text, dates or booleans"
        )
    period = next((cell for cell in distinct if isinstance(cell, pd.Period)), None)
    if period is not None:
        for value in values:
            _check_period(period, column, sign, value)
    if sign in ORDERS and has_own_order(distinct):
        _refuse_order(distinct.dtype.categories, column, sign, values[0])


def _check_period(example: pd.Period, column: str, sign: str, value: str) -> None:
    """Periods travel as text. Days and shorter ones are then dates; others are in order only beside their like."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d( .*)?", str(example)) or (re.fullmatch(r"\d{4}", value) and sign in ("<", ">=")):
        return
    try:
        meant = pd.Period(value, example.freq)
    except ValueError:
        meant = example
    if str(meant) != value:
        advice = f"write one as pandas does, such as {meant}"
        raise MultiwayError(f"{column!r} holds periods, and {value!r} is none; {advice}")


def has_own_order(cells: pd.Series) -> bool:
    """The child knows only the order of the values themselves, in which text that spells numbers goes as those."""
    if not getattr(cells.dtype, "ordered", False):
        return False
    categories = cells.dtype.categories
    numbers = pd.to_numeric(categories, errors="coerce") if categories.inferred_type == "string" else categories
    return not (categories if numbers.hasnans else numbers).is_monotonic_increasing


def _refuse_order(categories: pd.Index, column: str, sign: str, value: str) -> None:
    names = [str(category) for category in categories]
    passing = [name for at, name in enumerate(names) if value in names and ORDERS[sign](at, names.index(value))]
    raise MultiwayError(
        f"the categories of {column!r} have an order of their own, which {sign} would not follow; "
        f"list those that pass, as in: {_quoted(column)} = {', '.join(map(_quoted, passing or names))}"
    )


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"\w+", name) else '"' + name.replace('"', '""') + '"'
