"""One run of the command, and the messages to and from it."""
from __future__ import annotations

import struct
import subprocess
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import IO, Any, TypeVar, cast

from ._command import ADVICE, find_command
from ._errors import MultiwayError, warn
from ._pack import pack, unpack
from ._version import __version__

T = TypeVar("T")

#: A message starts with this mark and its length.
MARK = b"multiway"
HEAD = struct.Struct("<8sd")


class Child:
    """Leaving its `with` block ends the process, also upon an interrupt."""

    def __init__(self, *words: str) -> None:
        self._command = find_command()
        pipe, flags = subprocess.PIPE, getattr(subprocess, "CREATE_NO_WINDOW", 0)
        try:
            self._process = subprocess.Popen(
                [*self._command, *words], stdin=pipe, stdout=pipe, stderr=pipe, creationflags=flags
            )
        except OSError as error:
            raise MultiwayError(f"cannot run {self._command[-1]}: {error.strerror}. {ADVICE}") from None
        self._input, self._output, self._errors = (
            cast(IO[bytes], stream) for stream in (self._process.stdin, self._process.stdout, self._process.stderr)
        )
        # Threads tend the pipes, since on Windows an interrupt does not reach a thread that waits for one.
        self._threads = ThreadPoolExecutor(3)
        self._complaints = self._threads.submit(self._errors.read)

    def __enter__(self) -> Child:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()
        self._threads.shutdown()
        for stream in (self._input, self._output, self._errors):
            with suppress(OSError):
                stream.close()

    def send(self, message: object) -> Future[Any]:
        """Returns at once, with the reply to come; that is None if the command ends without one."""
        pieces = pack(message)
        return self._threads.submit(self._exchange, [HEAD.pack(MARK, sum(map(len, pieces))), *pieces])

    def answer(self, reply: Future[Any], supply: Callable[..., object] | None = None, is_quiet: bool = False) -> Any:
        """Waits for the answer. `supply` gives the columns that the command asks for on the way."""
        message = _result(reply)
        while supply and message and "wanted" in message:
            message = _result(self.send(supply(**message["wanted"])))
        if message is None:
            raise self._failure()
        for warning in [] if is_quiet else message["warnings"]:
            warn(warning)
        if "error" in message:
            raise MultiwayError(message["error"])
        return message["answer"]

    def run(self, data: bytes = b"") -> tuple[int, str, str]:
        """Gives the command all its input, and returns its status, its output and its complaints."""
        self._threads.submit(self._feed, data)
        output = _result(self._threads.submit(self._output.read))
        complaints = _result(self._complaints)
        return self._process.wait(), output.decode(errors="replace"), complaints.decode(errors="replace").strip()

    def _feed(self, data: bytes) -> None:
        with suppress(OSError), self._input:
            self._input.write(data)

    def _exchange(self, pieces: list[bytes | memoryview]) -> Any:
        # If the command has ended, its complaints will say why.
        with suppress(OSError):
            self._input.writelines(pieces)
            self._input.flush()
        head = self._output.read(HEAD.size)
        if len(head) < HEAD.size or not head.startswith(MARK):
            return None
        length = int(HEAD.unpack(head)[1])
        packed = self._output.read(length)
        return unpack(packed) if len(packed) == length else None

    def _failure(self) -> MultiwayError:
        status, _, complaints = self.run()
        with Child("--version") as child:
            version = child.run()[1].strip()[:40]
        if version and version != __version__:
            return MultiwayError(
                f"{self._command[-1]} is version {version}, but this Python package needs {__version__}. {ADVICE}"
            )
        if complaints.startswith("error: "):
            return MultiwayError(complaints.removeprefix("error: "))
        advice = "It may have run out of memory." if version else ADVICE
        return MultiwayError(f"{self._command[-1]} ended with status {status}. {advice}\n{complaints[:2000]}".strip())


def _result(future: Future[T]) -> T:
    while not future.done():
        wait([future], timeout=0.1)
    return future.result()


def talk() -> Child:
    """A command that waits for a question."""
    return Child("serve-python", __version__)
