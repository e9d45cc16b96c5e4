"""Plain data as bytes, in the form that src/base/pack.ts describes."""
from __future__ import annotations

import json
import math
import struct
from collections.abc import Mapping
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, NamedTuple

import numpy as np

ARRAYS = {"Int32Array": "<i4", "Float64Array": "<f8"}

#: JavaScript's numbers hold every integer below this.
SAFE = 2**53


class Date(NamedTuple):
    milliseconds: int


def pack(data: object) -> list[bytes | memoryview]:
    """The bytes come in pieces, so that large arrays are not copied."""
    pieces: list[bytes | memoryview] = []

    def encode(value: Any) -> object:
        if value is None or isinstance(value, (str, bool)):
            return value
        if isinstance(value, np.bool_):
            return bool(value)
        if isinstance(value, (Real, Decimal)):
            return _number(value)
        if isinstance(value, Date):
            return {"$": "date", "value": str(value.milliseconds)}
        if isinstance(value, np.ndarray):
            name = "Int32Array" if value.dtype == np.int32 else "Float64Array"
            at = sum(map(len, pieces))
            view = np.ascontiguousarray(value, ARRAYS[name]).view(np.uint8).data
            pieces.extend([view, bytes(-len(view) % 8)])
            return {"$": name, "at": at, "length": len(value)}
        if isinstance(value, Mapping):
            return {"$": "object", "value": [[str(key), encode(own)] for key, own in value.items()]}
        if isinstance(value, (list, tuple)):
            return [encode(own) for own in value]
        raise TypeError(f"expected a number, a text, a list or a dict, not {type(value).__name__}")

    text = json.dumps(encode(data), separators=(",", ":")).encode()
    return [struct.pack("<I", len(text)), text, bytes(-(4 + len(text)) % 8), *pieces]


def _number(value: Any) -> object:
    if isinstance(value, Integral):
        return int(value) if abs(int(value)) < SAFE else {"$": "bigint", "value": str(int(value))}
    # A 32-bit 0.1 means 0.1, as it does in a file.
    number = float(str(value) if isinstance(value, np.floating) else value)
    return number if math.isfinite(number) else {"$": "number", "value": json.dumps(number)}


def unpack(packed: bytearray) -> Any:
    """The arrays are views of the bytes."""
    (length,) = struct.unpack_from("<I", packed)
    start = 4 + length + -(4 + length) % 8

    def decode(value: dict[str, Any]) -> object:
        tag = value.get("$")
        if tag in ARRAYS:
            return np.frombuffer(packed, ARRAYS[tag], value["length"], start + value["at"])
        if tag == "Uint8Array":
            return bytes(memoryview(packed)[start + value["at"]:][:value["length"]])
        if tag == "object":
            return dict(value["value"])
        if tag == "date":
            return np.datetime64(int(value["value"]), "ms")
        return {"number": float, "bigint": int}[tag](value["value"]) if tag else value

    return json.loads(packed[4:4 + length], object_hook=decode)
