"""Reads the snapshots that a run writes: fields.pvd and its .vti files."""
import math
import os
from pathlib import Path
from typing import Union
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from .errors import BadInput, Error

Array = NDArray[np.float64]
Name = Union[str, "os.PathLike[str]"]

DATA_MARK = b'<AppendedData encoding="raw">_'
LONGEST_HEADER = 1 << 16
COUNT_BYTES = 8  # before each array
COMPONENTS = {"velocity_x": 0, "velocity_y": 1, "velocity_z": 2}


def list_snapshots(folder: Path) -> list[tuple[float, Path]]:
    """The times and files, without the substrates'."""
    path = folder / "fields.pvd"
    try:
        entries = [entry.attrib for entry in ElementTree.parse(path).iter("DataSet")]
        return [(float(entry["timestep"]), folder / entry["file"])
                for entry in entries if entry["file"].endswith(".vti")]
    except (OSError, ElementTree.ParseError, KeyError, ValueError) as cause:
        raise Error(f"{path} cannot be read: {cause}") from None


class Snapshot:
    """One file. An array is read only when it is asked for."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            with path.open("rb") as file:
                start = file.read(LONGEST_HEADER)
            end = start.index(DATA_MARK)
            root = ElementTree.fromstring(start[:end] + b"</VTKFile>")
            image = root[0].attrib
            self.shape = tuple(int(count) for count in image["WholeExtent"].split()[::-2] if int(count))
            self.spacing = float(image["Spacing"].split()[0])
        except (OSError, ElementTree.ParseError, LookupError, ValueError) as cause:
            raise Error(f"{path} is not a snapshot of eulbfs: {cause}") from None
        self.data_start = end + len(DATA_MARK)
        self.number = "<f4" if root.get("byte_order") == "LittleEndian" else ">f4"
        self.arrays = {array.attrib["Name"]: array.attrib for array in root.iterfind(".//CellData/DataArray")}

    def read(self, name: str) -> Array:
        if name in COMPONENTS and "velocity" in self.arrays:
            return self.read("velocity")[..., COMPONENTS[name]]
        if name == "speed" and name not in self.arrays and "velocity" in self.arrays:
            return np.asarray(np.linalg.norm(self.read("velocity"), axis=-1))
        if name not in self.arrays:
            raise BadInput(f"{self.path}: there is no field '{name}'; it has {', '.join(self.arrays)}")
        array = self.arrays[name]
        components = int(array["NumberOfComponents"])
        shape = self.shape + ((components,) if components > 1 else ())
        values = np.fromfile(self.path, self.number, math.prod(shape),
                             offset=self.data_start + int(array["offset"]) + COUNT_BYTES)
        if values.size < math.prod(shape):
            raise Error(f"{self.path} is cut short")
        return values.reshape(shape).astype(np.float64)
