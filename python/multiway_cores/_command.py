"""Finds the `multiway` command and something to run it on, and starts it."""
from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ._errors import MultiwayError
from ._version import __version__

NAME = "multiway-cores"
VARIABLE = "MULTIWAY_COMMAND"
ADVICE = (
    f"Install version {__version__} of {NAME} from its wheel or its git URL, which hold the command; in a clone, run "
    f"`npm install`. Or set {VARIABLE} to the command's path."
)
OLDEST_NODE = (20, 19)
#: Before this, Deno lacks Node's globals, such as Buffer.
OLDEST_DENO = (2, 4)


def start(words: list[str], **streams: Any) -> subprocess.Popen[bytes]:
    """The process is in a group of its own, so that Ctrl-C reaches only Python, which decides what becomes of it."""
    if sys.platform == "win32":
        streams["creationflags"] = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
    try:
        return subprocess.Popen(words, start_new_session=True, **streams)
    except OSError as error:
        raise MultiwayError(f"cannot run {words[0]}: {error.strerror}. {ADVICE}") from None


def run(words: list[str], data: bytes = b"") -> tuple[int, str, str]:
    """Runs the command once, and returns its status, its standard output and its standard error."""
    pipe = subprocess.PIPE
    with start([*find_command(), *words], stdin=pipe, stdout=pipe, stderr=pipe) as process:
        try:
            output, stderr = process.communicate(data)
        finally:
            process.kill()
    return process.returncode, output.decode(errors="replace"), stderr.decode(errors="replace").strip()


def become_command(words: list[str]) -> None:
    """Turns this process into the command. The variable and the PATH are not asked: they may lead back here."""
    script = next(filter(None, map(_script_in, _package_folders())), None)
    try:
        if not script:
            raise MultiwayError(f"this Python package has no engine. {ADVICE}")
        command = [*_words(script), *words]
    except MultiwayError as error:
        sys.exit(f"error: {error}")
    if sys.platform == "win32":
        # There, exec would return to the shell at once.
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


def find_command() -> list[str]:
    """The words that start the command, with no shell."""
    named = os.environ.get(VARIABLE)
    if named:
        path = Path(shutil.which(named) or named)
        if not path.is_file():
            raise MultiwayError(f"{VARIABLE} is {named!r}, which is no file. {ADVICE}")
        return _words(path)
    for folder in _package_folders():
        script = _script_in(folder)
        if script:
            return _words(script)
    on_path = shutil.which("multiway")
    if not on_path:
        raise MultiwayError(f"the multiway command was not found. {ADVICE}")
    return _words(Path(on_path))


def _package_folders() -> Iterator[Path]:
    """Where the npm package may be: inside this one, as in the wheel; around it; and in node_modules upwards."""
    package = Path(__file__).resolve().parent
    yield package / "engine"
    yield package.parent.parent
    for folder in [Path.cwd(), *Path.cwd().parents]:
        yield folder / "node_modules" / NAME


def _script_in(folder: Path) -> Path | None:
    try:
        manifest = json.loads((folder / "package.json").read_bytes())
        script: Path = folder / manifest["bin"]["multiway"]
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return script if manifest.get("name") == NAME and script.is_file() else None


def _words(path: Path) -> list[str]:
    # On Windows, npm's commands are batch files, which need a shell and whose child would outlive an interrupt.
    if path.suffix.lower() in (".cmd", ".bat", ".ps1"):
        script = _script_in(path.parent / "node_modules" / NAME) or _script_in(path.parent.parent / NAME)
        if not script:
            raise MultiwayError(f"{path} needs a shell; set {VARIABLE} to the JavaScript file that it starts")
        path = script
    if path.resolve().suffix not in (".js", ".mjs", ".cjs"):
        return [str(path.absolute())]
    return [*_runtime(), str(path.resolve())]


def _runtime() -> list[str]:
    """The first that is new enough of Node.js, a Deno on the PATH, and the Deno of its makers' Python package."""
    too_old = []
    for path, oldest, words in _runtimes():
        version = _version_of(path)
        if version >= oldest:
            return [path, *words]
        too_old.append(f"{path} is version {'.'.join(map(str, version)) or 'unknown'}")
    found = " and ".join(too_old) or "there is no `node` on the PATH"
    remedy = f'This mends it: "{sys.executable}" -m pip install {"--upgrade " if _packaged_deno() else ""}deno'
    if sys.version_info < (3, 10):
        remedy = "Install one of them from nodejs.org or deno.com; the Python package `deno` needs Python 3.10."
    raise MultiwayError(f"{NAME} runs on Node.js 20.19 or later, or on Deno 2.4 or later, but {found}. {remedy}")


def _runtimes() -> Iterator[tuple[str, tuple[int, ...], list[str]]]:
    """Each one's path, its lowest version, and the words that make it run a script."""
    if node := shutil.which("node"):
        yield node, OLDEST_NODE, []
    for deno in filter(None, [shutil.which("deno"), _packaged_deno()]):
        yield deno, OLDEST_DENO, ["run", "--quiet", "--no-config", "--no-lock", "--allow-all"]


def _packaged_deno() -> str | None:
    with suppress(ImportError, AttributeError, FileNotFoundError):
        from deno import find_deno_bin

        return str(find_deno_bin())
    return None


def _version_of(program: str) -> tuple[int, ...]:
    """It is empty for a program that does not start."""
    with suppress(MultiwayError):
        with start([program, "--version"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            return tuple(map(int, re.findall(rb"\d+", process.communicate()[0])[:3]))
    return ()
