"""Settings of a worker's process, so that one large problem costs everyone else little."""

import ctypes
import gc
import os
import platform
import sys
from functools import cache

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
LARGE_BODY = 100_000


@cache
def tune() -> None:
    # A long run holds the interpreter's lock. Short turns keep everyone else's requests moving.
    sys.setswitchinterval(0.0005)
    # A full collection stops every request, for a tenth of a second if it walks all loaded code.
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000)
    # openpyxl loads NumPy where it is installed, whose idle threads would each claim memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if platform.libc_ver()[0] == "glibc":
        mallopt = ctypes.CDLL(None).mallopt
        # Otherwise each thread that once made a large tableau keeps that much memory for itself.
        mallopt(_M_ARENA_MAX, 1)
        # A page's buffers are used again, not fetched from the system for every request.
        mallopt(_M_MMAP_THRESHOLD, 1 << 20)
        mallopt(_M_TRIM_THRESHOLD, 8 << 20)


class Sweeping:
    """Collects garbage after a large input.

    A refusal's traceback holds all that was read so far, in a cycle. The collector counts objects
    and not bytes, so it would let dozens of those pile up.
    """

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        size = 0

        async def receiving() -> Message:
            nonlocal size
            message = await receive()
            size += len(message.get("body", b""))
            return message

        await self.app(scope, receiving, send)
        if size > LARGE_BODY:
            gc.collect()
