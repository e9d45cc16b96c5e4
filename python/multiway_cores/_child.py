"""
The long-lived process that does the work, and the messages to and from it.

It starts at the first call, and holds one conversation at a time. Whatever it keeps can be sent or computed again, so a
process that is lost costs only time. It ends when its input does, and so with this process, however that ends.
"""
from __future__ import annotations

import atexit
import os
import struct
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, cast

from ._command import ADVICE, VARIABLE, find_command, run, start
from ._errors import MultiwayError, warn
from ._pack import pack, unpack
from ._version import __version__

#: Gives the columns that the child asks for.
Supply = Callable[..., object]

#: A message starts with this mark and its length.
MARK = b"multiway"
HEAD = struct.Struct("<8sd")

#: Seconds that the child gets to stop an interrupted search, before it is ended.
GRACE = 1.0


class Ended(Exception):
    """The child went away in the middle of a conversation."""


class Child:
    def __init__(self) -> None:
        self.named = os.environ.get(VARIABLE)
        self.command = find_command()
        self._stderr = tempfile.TemporaryFile()
        pipe = subprocess.PIPE
        self.process = start(
            [*self.command, "serve-python", __version__], stdin=pipe, stdout=pipe, stderr=self._stderr, bufsize=0
        )
        self._input, self._output = (cast(IO[bytes], own) for own in (self.process.stdin, self.process.stdout))
        if sys.platform == "linux":
            import fcntl

            # F_SETPIPE_SZ. With the usual 64 kB, a large column takes thousands of turns between the two processes.
            for own in self._input, self._output:
                with suppress(OSError):
                    fcntl.fcntl(own, 1031, 1 << 20)

    def send(self, message: object) -> None:
        pieces = pack(message)
        try:
            for piece in [HEAD.pack(MARK, sum(map(len, pieces))), *pieces]:
                rest = memoryview(piece)
                while rest:
                    rest = rest[self._input.write(rest):]
        except OSError:
            raise Ended from None

    def receive(self) -> Any:
        mark, length = HEAD.unpack(self._read(HEAD.size))
        if mark != MARK:
            raise Ended
        return unpack(self._read(int(length)))

    def _read(self, length: int) -> bytearray:
        data = bytearray(length)
        rest = memoryview(data)
        while rest:
            count = self._output.readinto(rest)  # type: ignore[attr-defined]
            if not count:
                raise Ended
            rest = rest[count:]
        return data

    def failure(self) -> MultiwayError:
        """Why it ended."""
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(GRACE)
        self._stderr.seek(0)
        stderr = self._stderr.read().decode(errors="replace").strip()
        name, version = self.command[-1], run(["--version"])[1].strip()[:40]
        if version and version != __version__:
            return MultiwayError(f"{name} is version {version}, but this Python package needs {__version__}. {ADVICE}")
        if stderr.startswith("error: "):
            return MultiwayError(stderr.removeprefix("error: "))
        advice = "It may have run out of memory; the next call starts it again." if version else ADVICE
        status = self.process.returncode
        return MultiwayError(f"{name} ended with status {status}. {advice}\n{stderr[:2000]}".strip())

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for stream in self._input, self._output, self._stderr:
            stream.close()


class Conversation(threading.Thread):
    """A request and all that follows it. It has a thread, so that an interrupt never cuts a message in two."""

    def __init__(self, request: object, supply: Supply | None) -> None:
        super().__init__(daemon=True)
        self._request, self._supply = request, supply
        self.child: Child | None = None
        self.is_cancelled = False
        self.outcome: Any = None
        self.warnings: deque[str] = deque()
        self.is_over = threading.Event()

    def run(self) -> None:
        with _turn:
            try:
                if not self.is_cancelled:
                    self.outcome = self._talk()
            except BaseException as error:
                is_lost = isinstance(error, Ended) and self.child and not self.is_cancelled
                self.outcome = cast(Child, self.child).failure() if is_lost else error
                stop()
            self.child = None
        self.is_over.set()

    def _talk(self) -> Any:
        child = self.child = _running()
        _send_dropped(child)
        child.send(self._request)
        refusal = None
        while True:
            message = child.receive()
            self.warnings.extend(message.get("warnings", []))
            if "isLast" in message:
                return refusal or message
            # Anything else reports progress or asks for columns, and waits for a reply.
            try:
                reply = self._supply(**message["wanted"]) if self._supply and "wanted" in message else {}
            except Exception as error:
                refusal = error
            child.send({"isCancelled": True} if refusal or self.is_cancelled else reply)


class Handle:
    """The name of something that the child keeps. The child frees that once the handle is gone."""

    def __init__(self) -> None:
        # Not a count, since a pickled result may be asked about in another process.
        self.key = os.urandom(12).hex()

    def __del__(self) -> None:
        if not sys.is_finalizing():
            _dropped.append(self.key)
            _drop_if_idle()


_child: Child | None = None
_turn = threading.Lock()
_dropped: deque[str] = deque()


def ask(request: object, supply: Supply | None = None, is_quiet: bool = False) -> Any:
    """Sends a request, passes on its warnings unless it `is_quiet`, and returns the answer."""
    conversation = Conversation(request, supply)
    try:
        conversation.start()
        # On Windows, an interrupt does not reach a wait without an end.
        is_over = False
        while not is_over:
            is_over = conversation.is_over.wait(0.1)
            while conversation.warnings and not is_quiet:
                warn(conversation.warnings.popleft())
    except BaseException:
        conversation.is_cancelled = True
        if not conversation.is_over.wait(GRACE) and (child := conversation.child):
            child.process.kill()
            conversation.is_over.wait(GRACE)
        raise
    conversation.join()
    _drop_if_idle()
    message, conversation.outcome = conversation.outcome, None
    if isinstance(message, BaseException):
        raise message
    if "error" in message:
        raise MultiwayError(message["error"])
    return message["answer"]


def stop() -> None:
    """Ends the child, if one runs."""
    global _child
    child, _child = _child, None
    if child:
        child.close()


def _running() -> Child:
    global _child
    if not _child or _child.process.poll() is not None or _child.named != os.environ.get(VARIABLE):
        stop()
        _child = Child()
    return _child


def _send_dropped(child: Child) -> None:
    if _dropped:
        child.send({"dropped": [_dropped.popleft() for _ in range(len(_dropped))]})


def _drop_if_idle() -> None:
    """The garbage collector may call this anywhere, so it never waits for its turn."""
    if _dropped and _turn.acquire(blocking=False):
        try:
            if _child:
                _send_dropped(_child)
            else:
                _dropped.clear()
        except Ended:
            stop()
        finally:
            _turn.release()


def _after_fork() -> None:
    """The child is the parent's. Marked as ended, it is neither killed nor waited for, and only its pipes close."""
    global _turn
    _turn = threading.Lock()
    if _child:
        _child.process.returncode = 0
        stop()


atexit.register(lambda: _child.process.kill() if _child else None)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
