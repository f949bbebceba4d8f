"""The declarations of eulbfs.h."""
import ctypes
import functools
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from .errors import Error

SONAME = "libeulbfs.so.0"


class Grid(ctypes.Structure):
    _fields_ = [("dimensions", c_int32), ("cells", c_int32 * 3), ("count", c_size_t), ("spacing", c_double)]


class Progress(ctypes.Structure):
    _fields_ = [("time", c_double), ("steps", c_int64), ("share_done", c_double)]


Follower = ctypes.CFUNCTYPE(c_bool, c_void_p, POINTER(Progress))

SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "load": (c_int, [c_char_p, POINTER(c_char_p), c_size_t, c_int32, POINTER(c_void_p)]),
    "free": (None, [c_void_p]),
    "message": (c_char_p, [c_void_p]),
    "warning": (c_char_p, [c_void_p, c_size_t]),
    "grid": (Grid, [c_void_p]),
    "advance_followed": (c_int, [c_void_p, c_double, Follower, c_void_p]),
    "time": (c_double, [c_void_p]),
    "field": (c_int, [c_void_p, c_char_p, POINTER(c_double), c_size_t]),
    "run": (c_int, [c_void_p, c_char_p, c_bool, Follower, c_void_p]),
}


@functools.cache
def library() -> ctypes.CDLL:
    """Loads on first use, so that results open on a machine without the solver."""
    beside = Path(__file__).with_name(SONAME)
    try:
        loaded = ctypes.CDLL(str(beside) if beside.exists() else SONAME)
        for name, (result, arguments) in SIGNATURES.items():
            function = getattr(loaded, "eulbfs_" + name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError) as cause:
        raise Error(f"{cause}; install the package with `make install`, or from `make wheel`") from None
    return loaded
