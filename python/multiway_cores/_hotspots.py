"""The rules under which an outcome gathers."""
from __future__ import annotations

from ._answer import Answer
from ._findings import Block
from ._results import Result
from ._source import DataFrame


class Hotspot(Block):
    """The rows that pass a short rule. Its `weight` is the sum of the outcome over them."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: Link tests that select exactly its rows, as `filter` takes them.
        self.rule: list[str] = list(answer.data["rule"])
        #: Its lift, divided by that of all other rows: the relative risk.
        self.ratio: float = answer.data["ratio"]
        #: Its weight, divided by the sum of the baseline or the number of rows.
        self.rate: float = answer.data["rate"]
        #: Its share of the outcome's total.
        self.share: float = answer.data["share"]


class Hotspots(Result, list[Hotspot]):
    """A list that shows itself, and can be drawn."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.extend(Hotspot(answer.then(data, blocks=[at])) for at, data in enumerate(answer.data["blocks"]))
        #: The rate of the whole table.
        self.rate: float = answer.data["rate"]
        #: A row for each hotspot, with its rule and its figures.
        self.table: DataFrame = answer.table(answer.data["table"])
