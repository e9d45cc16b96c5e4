import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from frames import ratings

import multiway_cores as mw
from multiway_cores import _child, _command

FRAME = ratings()


@pytest.fixture(autouse=True)
def without_a_child():
    _child.stop()


@pytest.fixture
def elsewhere(tmp_path, monkeypatch):
    """As if the package were installed far from the command, with only Node.js on the PATH."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/node").symlink_to(shutil.which("node"))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setattr(_command, "__file__", str(tmp_path / "lib/site/multiway_cores/_command.py"))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def package_in(folder):
    folder = folder / "node_modules/multiway-cores"
    folder.mkdir(parents=True)
    (folder / "package.json").write_text(json.dumps({"name": "multiway-cores", "bin": {"multiway": "main.js"}}))
    (folder / "main.js").touch(0o755)
    return folder / "main.js"


def test_the_version_is_that_of_the_npm_package():
    assert mw.__version__ == json.loads((Path(__file__).parents[2] / "package.json").read_bytes())["version"]


def test_the_variable_comes_before_node_modules_and_those_before_the_path(elsewhere, monkeypatch):
    with pytest.raises(mw.MultiwayError, match="was not found. Install version .*npm install.*MULTIWAY_COMMAND"):
        mw.core(FRAME, {"user": 1})
    on_path = package_in(elsewhere / "global")
    (elsewhere / "bin/multiway").symlink_to(on_path)
    assert _command.find_command() == [str(elsewhere / "bin/node"), str(on_path)]
    local = package_in(elsewhere)
    monkeypatch.chdir(elsewhere / "bin")
    assert _command.find_command()[1] == str(local)
    monkeypatch.setenv("MULTIWAY_COMMAND", str(on_path))
    assert _command.find_command()[1] == str(on_path)
    (elsewhere / "bin/node").unlink()
    with pytest.raises(mw.MultiwayError, match="there is no `node` on the PATH"):
        _command.find_command()
    monkeypatch.setenv("MULTIWAY_COMMAND", "npx multiway")
    with pytest.raises(mw.MultiwayError, match="'npx multiway', which is no file"):
        _command.find_command()


def program(path, prints):
    path.unlink(missing_ok=True)
    path.write_text(f"#!/bin/sh\necho '{prints}'")
    path.chmod(0o755)
    return str(path)


def test_the_first_runtime_that_is_new_enough_is_taken(elsewhere, monkeypatch):
    script = package_in(elsewhere)
    program(elsewhere / "bin/node", "v18.19.0")
    program(elsewhere / "bin/deno", "deno 2.3.4 (stable, release, x86_64-unknown-linux-gnu)")
    monkeypatch.setitem(sys.modules, "deno", None)
    remedy = "needs Python 3.10.$" if sys.version_info < (3, 10) else "-m pip install deno$"
    with pytest.raises(mw.MultiwayError, match=f"node is version 18.19.0 and .*deno is version 2.3.4. .*{remedy}"):
        _command.find_command()
    packaged = program(elsewhere / "packaged", "deno 2.4.0")
    monkeypatch.setitem(sys.modules, "deno", SimpleNamespace(find_deno_bin=lambda: packaged))
    assert [_command.find_command()[at] for at in (0, 1, -1)] == [packaged, "run", str(script)]
    newer = program(elsewhere / "bin/deno", "deno 2.10.1")
    assert _command.find_command()[0] == newer


def test_a_batch_file_gives_way_to_its_script(elsewhere, monkeypatch):
    script = package_in(elsewhere / "npm")
    (elsewhere / "npm/multiway.CMD").touch()
    monkeypatch.setenv("MULTIWAY_COMMAND", str(elsewhere / "npm/multiway.CMD"))
    assert _command.find_command()[1] == str(script)


def test_another_version_is_refused(monkeypatch):
    monkeypatch.setattr(_child, "__version__", "9.9.9")
    with pytest.raises(mw.MultiwayError, match=f"is version {mw.__version__}, but this Python package needs 9.9.9"):
        mw.core(FRAME, {"user": 1})


@pytest.mark.parametrize("code, message", [
    ('console.log("0.0.1")', "is version 0.0.1, but .*`npm install`"),
    ('console.error("broken".repeat(1e5)); process.exitCode = 3', "(?s)ended with status 3.*broken"),
])
def test_a_command_that_does_not_answer_is_explained(code, message, tmp_path, monkeypatch):
    (tmp_path / "old $one; x.js").write_text(code)
    monkeypatch.setenv("MULTIWAY_COMMAND", str(tmp_path / "old $one; x.js"))
    with pytest.raises(mw.MultiwayError, match=message):
        mw.core(FRAME, {"user": 1})


def test_no_file_is_left(tmp_path):
    code = "import frames, multiway_cores as mw; print(mw.explore(frames.ratings(), {'user': 2}))"
    env = {**os.environ, "TMPDIR": str(tmp_path), "HOME": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
    assert b"600 links" in subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=env)
    assert list(tmp_path.iterdir()) == []
