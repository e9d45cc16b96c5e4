# `npm run python` writes this file from the declarations in src. Change those, or scripts/python.
"""Find the dense heart of a data frame: cores in multiway networks. The work is done in a child process."""
from ._chart import Chart
from ._errors import MultiwayError, MultiwayWarning
from ._findings import Block, Blocks, Chance, Timeline
from ._hotspots import Hotspot
from ._magic import load_ipython_extension
from ._results import Core, Decomposition, Stairs
from ._verbs import (
    chance, core, decompose, densest, explore, hotspots, shuffle, stairs, surprising, tightest, timeline,
)
from ._version import __version__
from ._workbench import Workbench

__all__ = [
    "core", "tightest", "decompose", "stairs", "densest", "surprising", "hotspots", "timeline", "shuffle", "explore",
    "chance", "Core", "Decomposition", "Stairs", "Block", "Blocks", "Hotspot", "Chance", "Timeline", "Workbench",
    "Chart", "MultiwayError", "MultiwayWarning", "load_ipython_extension", "__version__",
]
