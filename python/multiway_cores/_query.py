"""Questions to the child about a frame or some files."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from copy import copy
from typing import Any

import pandas as pd

from ._answer import Answer
from ._cells import has_own_order, milliseconds_of
from ._child import ask
from ._errors import MultiwayError, warn
from ._files import path_of, paths_of, stamp_of
from ._frames import source_of
from ._options import Links, as_columns, as_texts, by_way, without_unset
from ._table import Table, table_of
from ._variables import variables_of


class Query:
    """A frame or some files, and how the rows become links. For files, the frame is an empty one."""

    def __init__(self, frame: Links, keywords: Mapping[str, Any], reading: Mapping[str, object]) -> None:
        """`keywords` has those that say how rows become links, and `reading` the other options of the reader."""
        self.files = paths_of(frame)
        self.source = source_of(pd.DataFrame() if self.files else frame)
        self.table = Table(self.source) if self.files else table_of(frame, self.source)
        modes = by_way("modes", keywords["modes"], "{'airport': ['from', 'to']}")
        labels = by_way("labels", keywords["labels"], "{'movieId': 'title'}")
        nodes = by_way("nodes", keywords["nodes"], "{'movieId': movies}")
        node_files = {way: path for way, own in nodes.items() if (path := path_of(own)) is not None}
        sources = {way: source_of(own) for way, own in nodes.items() if way not in node_files}
        self._node_tables = {way: (own, table_of(nodes[way], own)) for way, own in sources.items()}
        self._variables = None if self.files else variables_of(frame, {way: nodes[way] for way in sources})
        paths = [*(self.files or []), *node_files.values()]
        self._stamps = {os.path.abspath(path): stamp_of(os.path.abspath(path)) for path in paths}
        self._links: dict[str, object] = {
            "ways": as_columns(keywords["ways"]),
            "modes": None if keywords["modes"] is None else {mode: as_columns(own) for mode, own in modes.items()},
            "filter": as_texts("filter", keywords["filter"]),
            "distinct": bool(keywords["distinct"]),
            "lift": keywords["lift"],
            "bin": as_texts("bin", keywords["bin"]),
        }
        #: What the workbench does not choose anew.
        self._fixed: dict[str, object] = {
            "names": self.table.names,
            "length": self.table.length,
            "files": self.files,
            "folder": os.getcwd() if paths else None,
            "stamps": self._stamps,
            "reading": without_unset(reading),
            "nodes": {
                way: {"file": node_files[way]} if way in node_files else {"table": self._node_tables[way][1].handle.key}
                for way in nodes
            },
            "missing": keywords["missing"],
            "labels": {way: str(column) for way, column in labels.items()},
        }

    def _check_time(self, time: str, is_cut: bool) -> None:
        """As in any column's name, letter case matters only where it tells two columns apart."""
        names = self.source.names
        meant = [time] if time in names else [name for name in names if name.lower() == time.lower()]
        if len(meant) != 1:
            return
        cells = self.source.cells(self.source.column(meant[0]))
        if has_own_order(cells):
            raise MultiwayError(
                f"the categories of {time!r} have an order of their own, which periods would not follow; "
                "give their positions as the time, such as pandas' .cat.codes"
            )
        if not is_cut and cells.dtype.kind == "M" and cells.nunique() > len(set(milliseconds_of(cells.dropna()))):
            warn(f"times in {time!r} that fall in one millisecond are one period; to part them, give them as numbers")

    def with_links(self, links: Mapping[str, object]) -> Query:
        """The same rows, with the keywords that the workbench gives."""
        query = copy(self)
        query._links = dict(links)
        return query

    def ask(self, verb: str, is_quiet: bool = False, /, conditions: Any = None, **options: Any) -> Answer:
        if options.get("time") is not None:
            self._check_time(options["time"], options.get("interval") is not None)
        if verb == "explore":
            options["variables"] = self._variables
        if isinstance(conditions, Mapping):
            options["degrees"] = [(str(way), least) for way, least in conditions.items()]
        else:
            are_texts = isinstance(conditions, Iterable) or callable(conditions)
            options["conditions"] = as_texts("conditions", conditions) if are_texts else conditions
        return Answer.to(self, without_unset({"verb": verb, **self._fixed, **self._links, **options}), is_quiet)

    def send(self, request: Mapping[str, object], is_quiet: bool) -> Any:
        """Sends a request about these rows, and gives the child the columns that it asks for meanwhile."""
        changed = [path for path, stamp in self._stamps.items() if stamp_of(path) != stamp]
        about = {"table": self.table.handle.key, "changedFile": changed[0] if changed else None}
        return ask({**request, **about}, self._supply, is_quiet)

    def _supply(self, nodes: str | None = None, **wanted: Any) -> object:
        if nodes is None:
            return self.table.supply(self.source, **wanted)
        source, table = self._node_tables[nodes]
        wanted["optional"] = source.names
        return table.supply(source, **wanted)
