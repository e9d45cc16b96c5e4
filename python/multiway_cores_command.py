"""The `multiway` command that pip installs. It runs the engine that is in the package."""
import importlib.util
import sys


def main() -> None:
    # The package is registered without running its __init__, which would import pandas and take most of a second.
    spec = importlib.util.find_spec("multiway_cores")
    assert spec
    sys.modules.setdefault(spec.name, importlib.util.module_from_spec(spec))
    from multiway_cores._command import become_command

    become_command(sys.argv[1:])
