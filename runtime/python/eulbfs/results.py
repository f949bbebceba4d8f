"""Output folders of runs and of sweeps, from any release."""
import csv
import json
import warnings
from functools import cached_property
from pathlib import Path
from typing import Any, Iterator, Optional, Sequence, Union
from urllib.parse import unquote

import numpy as np
from numpy.typing import NDArray

from .errors import BadInput, CaseWarning, Error
from .fields import Array, Name, Snapshot, list_snapshots
from .pictures import Look, draw_row


def column(cells: Sequence[str]) -> NDArray[Any]:
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array(cells)


def read_rows(path: Path) -> list[list[str]]:
    try:
        with path.open(newline="", encoding="utf-8-sig", errors="replace") as file:
            rows = [row for row in csv.reader(file) if row]
    except (OSError, csv.Error) as cause:
        raise Error(f"{path} cannot be read: {cause}") from None
    if not rows:
        raise Error(f"{path} is empty")
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise Error(f"{path}: row {number} has {len(row)} values, but the header has {len(rows[0])}")
    return rows


def read_table(path: Path) -> dict[str, NDArray[Any]]:
    return {name: column(cells) for name, *cells in zip(*read_rows(path))}


class Run:
    """The results in an output folder. Files are read when first needed."""

    def __init__(self, folder: Name) -> None:
        self.folder = Path(folder).absolute()

    def __repr__(self) -> str:
        return f"eulbfs.Run({str(self.folder)!r})"

    @cached_property
    def summary(self) -> dict[str, Any]:
        """summary.json. A run that is under way or was killed has none."""
        path = self.folder / "summary.json"
        try:
            return dict(json.loads(path.read_text(encoding="utf-8", errors="replace")))
        except FileNotFoundError:
            raise Error(f"{path} is missing, as the run has not ended; its series and fields open") from None
        except (OSError, TypeError, ValueError) as cause:
            raise Error(f"{path} cannot be read: {cause}") from None

    @cached_property
    def series(self) -> dict[str, Array]:
        """The columns of series.csv. An empty value is NaN."""
        return read_table(self.folder / "series.csv")

    @cached_property
    def outline(self) -> dict[str, Array]:
        """The columns of outline.csv."""
        return read_table(self.folder / "outline.csv")

    @cached_property
    def _snapshots(self) -> list[tuple[float, Path]]:
        return list_snapshots(self.folder)

    @property
    def times(self) -> Array:
        """Those of the snapshots."""
        return np.array([time for time, _ in self._snapshots])

    @property
    def spacing(self) -> float:
        """Cell [j, i] is centred at x = (i + 1/2) spacing and y = (j + 1/2) spacing."""
        return Snapshot(self._snapshots[0][1]).spacing

    def _nearest(self, time: Optional[float]) -> tuple[float, Path]:
        times = self.times
        if time is None:
            return self._snapshots[-1]
        if not 0 <= time <= times[-1] * (1 + 1e-6):
            raise BadInput(f"{self.folder}: there is no snapshot at {time:g} s; the last is at {times[-1]:g} s")
        return self._snapshots[int(np.argmin(np.abs(times - time)))]

    def field(self, name: str, time: Optional[float] = None) -> Array:
        """A field of the snapshot nearest to `time`, or of the last, indexed [y, x] or [z, y, x]."""
        found, path = self._nearest(time)
        if time is not None and abs(found - time) > 1e-6 * self.times[-1]:
            warnings.warn(f"the snapshot nearest to {time:g} s is at {found:g} s", CaseWarning, stacklevel=2)
        return Snapshot(path).read(name)

    def draw(self, name: str = "temperature", times: Optional[Sequence[float]] = None, axes: Any = None, *,
             limits: Optional[tuple[float, float]] = None, colours: Optional[str] = None) -> Any:
        """Draws a row of snapshots with one colour scale, and returns the Matplotlib figure."""
        if times is None:
            times = list(np.linspace(0, self.times[-1], min(4, len(self.times)) if axes is None else np.size(axes)))
        inputs = self.summary.get("inputs", {}) if (self.folder / "summary.json").exists() else {}
        chosen = [(time, Snapshot(path)) for time, path in map(self._nearest, times)]
        return draw_row(chosen, Look(name, inputs, limits, colours), axes)


class Sweep:
    """A sweep's table, and its runs in the table's order."""

    def __init__(self, folder: Name) -> None:
        self.folder = Path(folder).absolute()
        header, *rows = read_rows(self.folder / "sweep.csv")
        if "status" not in header:
            raise Error(f"{self.folder / 'sweep.csv'} has no column 'status'")
        self.table = read_table(self.folder / "sweep.csv")
        self.parameters = header[:header.index("status")]
        folders = {unquote(entry.name): entry.name for entry in self.folder.iterdir()}
        names = [",".join(f"{name}={value}" for name, value in zip(self.parameters, row)) for row in rows]
        self.runs = [Run(self.folder / folders.get(name, name)) for name in names]

    def __len__(self) -> int:
        return len(self.runs)

    def __iter__(self) -> Iterator[Run]:
        return iter(self.runs)

    def __getitem__(self, index: int) -> Run:
        return self.runs[index]


def open(folder: Name) -> Union[Run, Sweep]:
    """Opens the folder of a run or of a sweep."""
    if Path(folder, "sweep.csv").is_file():
        return Sweep(folder)
    if Path(folder, "series.csv").is_file():
        return Run(folder)
    raise BadInput(f"{folder} is not an output folder: it has neither series.csv nor sweep.csv")
