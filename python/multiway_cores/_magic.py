"""`%multiway`, which takes the command's own words."""
from __future__ import annotations

import os
import shlex
from collections.abc import Mapping
from typing import Any

from . import _verbs
from ._child import ask
from ._command import run
from ._errors import MultiwayError, warn
from ._frames import library_of, source_of


def load_ipython_extension(shell: Any) -> None:
    """Called by `%load_ext multiway_cores`."""

    def multiway(line: str) -> object:
        """Runs the multiway command, with a data frame's name as the file: %multiway core ratings --min 5"""
        return _run(_split(line) or ["--help"], shell.user_ns)

    shell.register_magic_function(multiway, "line")


def _split(line: str) -> list[str]:
    lexer = shlex.shlex(line, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if os.name == "nt":
        lexer.escape = ""
    return list(lexer)


def _run(words: list[str], variables: Mapping[str, object]) -> object:
    read = ask({"words": words})
    at = read.get("file")
    frame = at and variables.get(words[at])
    if not library_of(frame):
        if at and words[at] in variables and not os.path.exists(words[at]):
            raise MultiwayError(f"{words[at]} is no pandas DataFrame, but of type {type(frame).__name__}")
        _print(words)
    elif "keywords" in read:
        block = read["keywords"].pop("block", None)
        result = getattr(_verbs, words[0])(frame, **read["keywords"])
        return result[block - 1] if block and block <= len(result) else None if block else result
    else:
        text = source_of(frame).csv()
        _print([*words[:at], "-", "--input-format", "csv", "--header", *words[at + 1:]], text.encode())
    return None


def _print(words: list[str], data: bytes = b"") -> None:
    status, output, stderr = run(words, data)
    lines = stderr.splitlines()
    for line in lines:
        if line.startswith("warning: "):
            warn(line.removeprefix("warning: "))
    if status != 0:
        rest = "\n".join(line for line in lines if not line.startswith("warning: "))
        raise MultiwayError(rest.removeprefix("error: ") or f"the command ended with status {status}")
    print(output, end="")
