"""What the user calls their frames, so that the workbench's code can be pasted into the next cell."""
from __future__ import annotations

import sys
from collections.abc import Mapping

#: The copied code binds these names itself.
TAKEN = {"mw", "found"}


def variables_of(links: object, nodes: Mapping[str, object]) -> dict[str, object] | None:
    """The variables that hold the frame of links and, by way, those of nodes; or None unless each has one."""
    own, others = _variable_of(links), {way: _variable_of(frame) for way, frame in nodes.items()}
    return {"links": own, "nodes": others} if own and all(others.values()) else None


def _variable_of(frame: object) -> str | None:
    """A notebook's cells run in `__main__`. Names such as `_` are passed over, since they soon hold something else."""
    variables = list(getattr(sys.modules.get("__main__"), "__dict__", {}).items())
    names = (name for name, value in variables if value is frame and name.isidentifier())
    return next((name for name in names if not name.startswith("_") and name not in TAKEN), None)
