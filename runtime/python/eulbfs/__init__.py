"""Runs cases of liquids that freeze, and reads their results. Units are SI and degrees Celsius."""
from .errors import BadInput, CaseWarning, Diverged, Error
from .results import Run, Sweep, open
from .simulation import Simulation, run

__version__ = "0.3.0"
__all__ = ["BadInput", "CaseWarning", "Diverged", "Error", "Run", "Simulation", "Sweep", "open", "run"]
