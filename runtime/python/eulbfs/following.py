"""Progress and Ctrl-C while the library works."""
import signal
import sys
import threading
import time
from typing import Any, Callable, Optional, Union

from .library import Follower

Listener = Callable[[float, float], object]
Showing = Union[bool, Listener]

QUIET_SECONDS = 2.0


class ProgressLine:
    """Rewrites one line on a terminal or in a notebook. A log gets a line every half minute."""

    def __init__(self) -> None:
        self.is_live = sys.stderr.isatty() or "ipykernel" in sys.modules
        self.due = time.monotonic() + QUIET_SECONDS
        self.is_open = False

    def __call__(self, seconds: float, share_done: float) -> None:
        if time.monotonic() < self.due:
            return
        self.due = time.monotonic() + (0.25 if self.is_live else 30)
        self.is_open = self.is_live
        line = f"eulbfs: {share_done:4.0%}, at {seconds:<10.4g} s"
        print("\r" + line if self.is_live else line + "\n", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.is_open:
            print(file=sys.stderr)


class Following:
    """An exception cannot pass through C. So it stops the library in good order, and is raised after."""

    def __init__(self, progress: Showing) -> None:
        self.line = ProgressLine()
        self.listener = self.line if progress is True else progress
        self.raised: Optional[BaseException] = None
        self.follower = Follower(self.hear)
        is_main = threading.current_thread() is threading.main_thread()
        self.handler = signal.getsignal(signal.SIGINT) if is_main else None

    def guard(self, function: Callable[..., object], *arguments: object) -> None:
        try:
            function(*arguments)
        except BaseException as raised:
            self.raised = self.raised or raised

    def hear(self, _context: object, progress: Any) -> bool:
        if callable(self.listener):
            self.guard(self.listener, progress.contents.time, progress.contents.share_done)
        return self.raised is None

    def __enter__(self) -> Any:
        handler: Any = self.handler
        if callable(handler):
            signal.signal(signal.SIGINT, lambda number, frame: self.guard(handler, number, frame))
        return self.follower

    def __exit__(self, *_: object) -> None:
        if callable(self.handler):
            signal.signal(signal.SIGINT, self.handler)
        self.line.close()
        if self.raised:
            raise self.raised
