"""The functions. Each takes a frame whose rows are links, and the keywords that `core` describes."""
from __future__ import annotations

from collections.abc import Hashable
from enum import Enum
from typing import Literal

import pandas as pd

from ._query import Conditions, Keep, Modes, Names, Query, Tests, names_of
from ._results import Block, Blocks, Core, Decomposition, Stairs, Workbench

Missing = Literal["drop", "error", "keep"]


class Default(Enum):
    """None cannot stand for the usual weight, since it means no weight."""

    WEIGHT = "usual"


def core(
    frame: pd.DataFrame, conditions: Conditions | None = None, *, keep: Keep | None = None, largest: bool = False,
    ways: Names | None = None, modes: Modes | None = None, filter: Tests | None = None, distinct: bool = False,
    missing: Missing = "drop",
) -> Core:
    """The largest part of a frame in which every node meets the conditions on its way.

    conditions: a least degree for every way; least degrees such as {"user": 5, "item": 10}, with None for an open
        one; or texts such as "user: weightedDegree(w) >= 300". The default is an open degree on every way.
    keep: gives the open conditions the highest thresholds that keep this share, or node counts such as {"user": 500}.
    largest: keeps only the largest connected component.
    ways: the columns that hold the links' ends. The default is those that the conditions name, or else a guess.
    modes: ways that share their nodes, such as {"airport": ["from", "to"]}. Guessed ways may have one, unless it is {}.
    filter: link tests that a row must pass, such as "rating >= 4".
    distinct: counts repeated links once, and keeps the first of them.
    missing: whether a row that lacks an end is dropped with a warning, is an error, or links to a node of its own.
    """
    query = Query(frame, ways, modes, filter, distinct, missing)
    return Core(query, query.ask("core", conditions, keep=keep, largest=largest, isShown=False), largest)


def tightest(
    frame: pd.DataFrame, conditions: Conditions | None = None, *, keep: Keep = 0.5, largest: bool = False,
    ways: Names | None = None, modes: Modes | None = None, filter: Tests | None = None, distinct: bool = False,
    missing: Missing = "drop",
) -> Core:
    """The core whose open conditions have the largest product of thresholds, of those that keep enough. See `core`."""
    return core(
        frame, conditions, keep=keep, largest=largest,
        ways=ways, modes=modes, filter=filter, distinct=distinct, missing=missing,
    )


def decompose(
    frame: pd.DataFrame, conditions: Conditions | None = None, *,
    ways: Names | None = None, modes: Modes | None = None, filter: Tests | None = None, distinct: bool = False,
    missing: Missing = "drop",
) -> Decomposition:
    """All the nested cores: the open conditions rise together, while the others stay fixed. See `core`."""
    query = Query(frame, ways, modes, filter, distinct, missing)
    return Decomposition(query, query.ask("decompose", conditions))


def stairs(
    frame: pd.DataFrame, conditions: Conditions | None = None, *, keep: Keep | None = None,
    ways: Names | None = None, modes: Modes | None = None, filter: Tests | None = None, distinct: bool = False,
    missing: Missing = "drop",
) -> Stairs:
    """All thresholds of two or more open conditions that keep enough, and of which none can rise. See `core`."""
    query = Query(frame, ways, modes, filter, distinct, missing)
    return Stairs(query, query.ask("stairs", conditions, keep=keep), keep)


def densest(
    frame: pd.DataFrame, *, weight: Hashable | None = Default.WEIGHT, count: int = 1,
    ways: Names | None = None, modes: Modes | None = None, filter: Tests | None = None, distinct: bool = False,
    missing: Missing = "drop",
) -> list[Block]:
    """The densest blocks, each among the links that no earlier one holds. See `core`.

    weight: the column to sum. The default is `w` or `weight`, and None counts the links.
    count: how many blocks to find. There are fewer if the weight runs out.
    """
    query = Query(frame, ways, modes, filter, distinct, missing)
    answer = query.ask("densest", None, count=count, **_weighing(weight))
    blocks = zip(answer["blocks"], answer["displays"])
    return Blocks(Block(query, {**answer, **block, "displays": [display]}) for block, display in blocks)


def explore(
    frame: pd.DataFrame, conditions: Conditions | None = None, *, keep: float | None = None,
    weight: Hashable | None = Default.WEIGHT, columns: Names = (),
    ways: Names | None = None, modes: Modes | None = None, filter: Tests | None = None, distinct: bool = False,
    missing: Missing = "drop",
) -> Workbench:
    """The workbench, which is live when it ends a notebook's cell. The keywords say how it starts; see `core`.

    columns: more columns to choose from. Unasked, the notebook gets only the ways, weights and tested columns.
    """
    query = Query(frame, ways, modes, filter, distinct, missing)
    return Workbench(query, query.ask("explore", conditions, keep=keep, columns=names_of(columns), **_weighing(weight)))


def _weighing(weight: Hashable | None) -> dict[str, str | None]:
    return {} if weight is Default.WEIGHT else {"weight": None if weight is None else str(weight)}
