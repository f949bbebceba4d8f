"""Running a case: whole into a folder, or step by step."""
import ctypes
import numbers
import os
import warnings
import weakref
from pathlib import Path
from typing import Optional, Union

import numpy as np

from .errors import BY_STATUS, BadInput, CaseWarning
from .fields import Array, Name
from .following import Following, Showing
from .library import library
from .results import Run

Parameter = Union[bool, float, str, "os.PathLike[str]"]


def setting(name: str, value: object) -> bytes:
    if isinstance(value, np.ndarray) and value.size == 1:  # as SciPy's optimisers give it
        value = value.item()
    if isinstance(value, (bool, np.bool_)):
        text = "true" if value else "false"
    elif isinstance(value, numbers.Integral):
        text = str(int(value))
    elif isinstance(value, numbers.Real):
        text = repr(float(value))
    elif isinstance(value, (str, os.PathLike)) and "\0" not in os.fspath(value):
        text = os.fspath(value)
    else:
        raise BadInput(f"{name}: must be a number, a text, True or False, not {value!r}")
    return os.fsencode(f"{name}={text}")


class Simulation:
    """A case file or a shipped case. Keywords are its parameters. Use it from one thread at a time."""

    def __init__(self, case: Name, /, *, threads: int = 0, **parameters: Parameter) -> None:
        settings = [setting(name, value) for name, value in parameters.items()]
        self._handle = ctypes.c_void_p()
        self._warned: set[bytes] = set()
        status = library().eulbfs_load(os.fsencode(case), (ctypes.c_char_p * len(settings))(*settings),
                                       len(settings), threads, ctypes.byref(self._handle))
        self._free = weakref.finalize(self, library().eulbfs_free, self._handle.value)
        self._conclude(status)
        grid = library().eulbfs_grid(self._handle)
        self.shape: tuple[int, ...] = tuple(reversed(grid.cells[:grid.dimensions]))
        self.spacing: float = grid.spacing

    def _open_handle(self) -> ctypes.c_void_p:
        if not self._free.alive:
            raise BadInput("the simulation is closed")
        return self._handle

    def _conclude(self, status: int) -> None:
        message, index = library().eulbfs_message(self._handle), 0
        while text := library().eulbfs_warning(self._handle, index):
            index += 1
            if text not in self._warned:
                self._warned.add(text)
                warnings.warn(text.decode(errors="replace"), CaseWarning, stacklevel=3)
        if status:
            raise BY_STATUS[status](message.decode(errors="replace"))

    @property
    def time(self) -> float:
        """How far `advance` has got, in seconds."""
        return float(library().eulbfs_time(self._open_handle()))

    def advance(self, time: float, progress: Showing = True) -> None:
        """Steps to exactly `time`, which counts from the start. After Ctrl-C it can go on."""
        with Following(progress) as follower:
            status = library().eulbfs_advance_followed(self._open_handle(), time, follower, None)
        self._conclude(status)

    def field(self, name: str) -> Array:
        """A copy of the present values, indexed [y, x] or [z, y, x]."""
        if name == "velocity":
            parts = [self.field("velocity_" + axis) for axis in "xyz"[:len(self.shape)]]
            return np.stack(parts + [np.zeros(self.shape)] * (3 - len(parts)), axis=-1)
        values = np.empty(self.shape)
        self._conclude(library().eulbfs_field(
            self._open_handle(), name.encode(), values.ctypes.data_as(ctypes.POINTER(ctypes.c_double)),
            values.size))
        return values

    def run(self, out: Name, resume: bool = False, progress: Showing = True) -> Run:
        """Runs the whole case into a folder, apart from `advance`. Ctrl-C leaves a checkpoint."""
        with Following(progress) as follower:
            status = library().eulbfs_run(self._open_handle(), os.fsencode(out), resume, follower, None)
        self._conclude(status)
        return Run(out)

    def close(self) -> None:
        """Frees the memory now."""
        self._free()

    def __enter__(self) -> "Simulation":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def run(case: Name, /, out: Optional[Name] = None, *, threads: int = 0, resume: bool = False,
        progress: Showing = True, **parameters: Parameter) -> Run:
    """Does what `eulbfs run` does. Other keywords are the case's parameters.

    `progress` may be False, or a function of the simulated time and the share that is done.
    """
    with Simulation(case, threads=threads, **parameters) as simulation:
        return simulation.run(Path("out", Path(case).stem) if out is None else out, resume, progress)
