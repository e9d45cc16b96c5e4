"""
Builds the wheel: the Python package, with the command inside it as its engine.

pip calls this as the build backend (PEP 517). It needs no other package, so installing needs no index.
"""
from __future__ import annotations

import base64
import hashlib
import json
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
MANIFEST = json.loads((ROOT / "package.json").read_bytes())
NAME = f"multiway_cores-{MANIFEST['version']}"

#: The module that pip makes the `multiway` command of.
COMMAND = "multiway_cores_command"

#: The files of the npm package that the command needs.
ENGINE = ["dist/cli/*", "dist/embedded/*.js", "dist/LICENSES.txt", "data/*"]

OPTIONAL = [
    'deno>=2.4; extra == "deno" and python_version >= "3.10"',
    'polars>=0.20.31; extra == "frames"',
    'pyarrow>=11.0; extra == "frames"',
    'anywidget>=0.9; extra == "widget"',
]
METADATA = [
    "Metadata-Version: 2.1",
    "Name: multiway-cores",
    f"Version: {MANIFEST['version']}",
    "Summary: Find the dense heart of a data frame: cores in multiway networks.",
    "Classifier: License :: OSI Approved :: MIT License",
    "Classifier: Typing :: Typed",
    "Requires-Python: >=3.9",
    "Requires-Dist: pandas>=1.5",
    *(f"Provides-Extra: {name}" for name in ["deno", "frames", "widget"]),
    *(f"Requires-Dist: {need}" for need in OPTIONAL),
]
WHEEL = ["Wheel-Version: 1.0", "Generator: multiway-cores", "Root-Is-Purelib: true", "Tag: py3-none-any"]


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    _build_command()
    package = [path for path in (HERE / "multiway_cores").iterdir() if path.is_file()]
    engine = [path for pattern in ENGINE for path in ROOT.glob(pattern)]
    manifest = {key: MANIFEST[key] for key in ("name", "version", "description", "type", "bin")}
    return _write(wheel_directory, {
        **{f"multiway_cores/{path.name}": path.read_bytes() for path in package},
        **{f"multiway_cores/engine/{path.relative_to(ROOT).as_posix()}": path.read_bytes() for path in engine},
        f"{COMMAND}.py": (HERE / f"{COMMAND}.py").read_bytes(),
        "multiway_cores/engine/package.json": json.dumps(manifest).encode(),
    })


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    _build_command()
    return _write(wheel_directory, {"multiway_cores.pth": f"{HERE}\n".encode()})


def _build_command() -> None:
    """A fresh clone, such as pip makes of a git URL, has no build yet. Installing its npm packages makes one."""
    if (ROOT / MANIFEST["bin"]["multiway"]).exists():
        return
    npm = shutil.which("npm")
    if not npm:
        sys.exit("building multiway-cores from its source needs Node.js 20.19 or later, with npm; or install its wheel")
    subprocess.run([npm, "install", "--include=dev", "--no-audit", "--no-fund"], cwd=ROOT, check=True)


def _write(folder: str, contents: dict[str, bytes]) -> str:
    info = f"{NAME}.dist-info"
    files = {
        **dict(sorted(contents.items())),
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/METADATA": _lines(METADATA),
        f"{info}/WHEEL": _lines(WHEEL),
        f"{info}/entry_points.txt": _lines(["[console_scripts]", f"multiway = {COMMAND}:main"]),
    }
    record = [f"{name},sha256={_digest(data)},{len(data)}" for name, data in files.items()]
    files[f"{info}/RECORD"] = _lines([*record, f"{info}/RECORD,,"])
    path = Path(folder, f"{NAME}-py3-none-any.whl")
    path.parent.mkdir(parents=True, exist_ok=True)
    with ZipFile(path, "w") as wheel:
        for name, data in files.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, data, ZIP_DEFLATED)
    return path.name


def _lines(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
