"""The rules under which an outcome gathers."""
from __future__ import annotations

from ._answer import Answer
from ._findings import Block, ListOfBlocks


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


class Hotspots(ListOfBlocks[Hotspot]):
    """A list of hotspots, which may overlap."""

    _item = Hotspot

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: The rate of the whole table.
        self.rate: float = answer.data["rate"]
