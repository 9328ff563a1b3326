"""A lock between processes, which the system frees if its holder dies."""

import contextlib
import errno
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

_HELD: set[BinaryIO] = set()


@contextlib.contextmanager
def locked(path: Path) -> Iterator[bool]:
    """Gives whether it was got, without waiting. Its file goes with it."""
    while True:
        with path.open("ab") as file:
            if not _taken(file.fileno()):
                yield False
                return
            # The last holder may have removed this very file before we locked it.
            if path.exists() and os.path.samestat(path.stat(), os.fstat(file.fileno())):
                _HELD.add(file)
                try:
                    yield True
                finally:
                    _HELD.discard(file)
                    with contextlib.suppress(OSError):
                        path.unlink()
                return


def _taken(handle: int) -> bool:
    """True also on a file system that has no locks."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno not in (errno.EAGAIN, errno.EACCES)
    return True


def _leave_to_parent() -> None:
    """A fork shares its parent's locks, and would keep them after the parent's death."""
    while _HELD:
        _HELD.pop().close()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_leave_to_parent)
