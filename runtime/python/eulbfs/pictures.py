"""A row of snapshots on Matplotlib's axes."""
from dataclasses import dataclass
from typing import Any, Optional, Sequence

import numpy as np

from .errors import BadInput
from .fields import Array, Snapshot

UNITS = {"temperature": "°C", "pressure": "Pa", "density": "kg/m³", "speed": "m/s",
         "velocity_x": "m/s", "velocity_y": "m/s", "velocity_z": "m/s"}
PAGE_INCHES = 7.0
MOST_STRETCH = 6.0  # a domain that is thinner still is drawn wider than it is


@dataclass
class Look:
    name: str
    inputs: dict[str, Any]  # of summary.json
    limits: Optional[tuple[float, float]]
    colours: Optional[str]

    @property
    def is_round(self) -> bool:
        return bool(self.inputs.get("domain", {}).get("geometry") == "axisymmetric")

    def section(self, snapshot: Snapshot, name: str) -> Array:
        """In 3D the plane at mid-depth, or a plane of symmetry. An axisymmetric drop is whole."""
        values = snapshot.read(name)
        if len(snapshot.shape) == 3:
            is_mirror = self.inputs.get("boundary", {}).get("back", {}).get("type") == "symmetry"
            values = values[0 if is_mirror else len(values) // 2]
        sign = -1 if name == "velocity_x" else 1
        return np.hstack([sign * values[:, ::-1], values]) if self.is_round else values


def prefix_for(largest: float) -> tuple[float, str]:
    return next(((scale, prefix) for scale, prefix in [(1.0, ""), (1e-3, "m")] if largest >= scale), (1e-6, "µ"))


def draw_lines(axis: Any, snapshot: Snapshot, look: Look, extent: Sequence[float]) -> None:
    """The bodies, the front and the surface."""
    for name, colour, style in [("body_fraction", "saddlebrown", "solid"), ("solid_fraction", "white", "dashed"),
                                ("material_fraction", "black", "solid")]:
        values = look.section(snapshot, name) if name in snapshot.arrays else np.zeros((1, 1))
        if min(values.shape) > 1 and values.min() < 0.5 < values.max():
            axis.contour(values, [0.5], colors=colour, linestyles=style, linewidths=0.8, extent=extent,
                         origin="lower")


def draw_row(chosen: Sequence[tuple[float, Snapshot]], look: Look, axes: Any) -> Any:
    if not chosen or (axes is not None and np.size(axes) != len(chosen)):
        raise BadInput(f"give at least one time, and one set of axes for each of the {len(chosen)}")
    name = "speed" if look.name == "velocity" else look.name
    sections = [look.section(snapshot, name) for _, snapshot in chosen]
    height, width = (count * chosen[0][1].spacing for count in sections[0].shape)
    metre, length_prefix = prefix_for(max(width, height))
    second, time_prefix = prefix_for(max(time for time, _ in chosen) or 1)
    left = -width / 2 if look.is_round else 0
    extent = [edge / metre for edge in (left, left + width, 0, height)]
    shown = min(max(height / width, 1 / MOST_STRETCH), MOST_STRETCH)
    if axes is None:
        from matplotlib import pyplot
        inches = min(shown * (PAGE_INCHES - 1.5) / len(chosen), 3) + 0.9
        _, axes = pyplot.subplots(1, len(chosen), figsize=(PAGE_INCHES, inches), sharey=True,
                                  constrained_layout=True)
    row = list(np.ravel(axes))
    low, high = look.limits or (np.nanmin(sections), np.nanmax(sections))
    for axis, section, (time, snapshot) in zip(row, sections, chosen):
        image = axis.imshow(section, origin="lower", extent=extent, vmin=low, vmax=high,
                            aspect=shown * width / height,
                            cmap=look.colours or ("coolwarm" if name == "temperature" else "viridis"))
        draw_lines(axis, snapshot, look, extent)
        axis.set_title(f"{time / second:.3g} {time_prefix}s", fontsize="medium")
        axis.set_xlabel(f"{'r' if look.is_round else 'x'} ({length_prefix}m)")
    row[0].set_ylabel(f"y ({length_prefix}m)")
    label = name.replace("_", " ") + (f" ({UNITS[name]})" if name in UNITS else "")
    row[0].figure.colorbar(image, ax=row, label=label, aspect=12)
    return row[0].figure
