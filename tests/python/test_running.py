import os
import re
import signal
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest

import eulbfs

ROOT = Path(__file__).parents[2]
CAPACITY = 1000 * 1000 * 5e-3  # J/(m^2 K)


def test_version_is_the_programs():
    assert eulbfs.__version__ in subprocess.check_output([os.environ["EULBFS"], "--version"], text=True)


def test_run_takes_parameters():
    run = eulbfs.run("slab.lua", out="cold", flux=np.array([5e3]), cold=True, cells=np.int64(4), note="a, b")
    assert run.summary["status"] == "finished"
    assert run.series["stored_energy"][-1] == pytest.approx(-5e3 * 2e-3 * 2)
    temperature = run.field("temperature", time=1.0)
    assert temperature.shape == (20, 8) and run.spacing == pytest.approx(2.5e-4)
    assert temperature.mean() == pytest.approx(20 - 5e3 / CAPACITY)
    assert temperature[0, 7] < temperature[19, 0]


def test_stepping_conserves_heat():
    with eulbfs.Simulation("slab.lua") as slab:
        for time in [0.3, 1.7]:
            slab.advance(time)
            assert slab.time == pytest.approx(time)
            assert slab.field("temperature").mean() == pytest.approx(20 + 1e4 * time / CAPACITY)
    with pytest.raises(eulbfs.BadInput, match="closed"):
        slab.advance(2)


@pytest.mark.parametrize("call, message", [
    (lambda: eulbfs.run("missing.lua"), "missing.lua"),
    (lambda: eulbfs.run("slab.lua", flox=1), "flox"),
    (lambda: eulbfs.run("slab.lua", flux=[1, 2]), "flux: must be"),
    (lambda: eulbfs.Simulation("slab.lua").advance(3), "stop.time"),
    (lambda: eulbfs.Simulation("slab.lua").field("heat"), "the case has .*temperature"),
    (lambda: eulbfs.run("slab.lua").field("heat"), "it has .*temperature"),
    (lambda: eulbfs.run("slab.lua").field("temperature", time=5), "the last is at 2 s"),
    (lambda: eulbfs.open("."), "not an output folder"),
])
def test_errors_carry_the_message(call, message):
    with pytest.raises(eulbfs.BadInput, match=message):
        call()


def test_warnings_are_pythons():
    with pytest.warns(eulbfs.CaseWarning, match="output.every"):
        run = eulbfs.run("slab.lua", time=0.1)
    with pytest.warns(eulbfs.CaseWarning, match="nearest to 0.08 s is at 0.1 s"):
        run.field("temperature", time=0.08)


def test_ctrl_c_leaves_a_run_that_resumes():
    def interrupt(time, share_done):
        if time > 0:
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        eulbfs.run("impact", out="cut", time=1, progress=interrupt)
    reached = eulbfs.open("cut").summary
    assert reached["status"] == "interrupted"
    assert eulbfs.run("impact", out="cut", time=reached["time"] + 2e-3, resume=True).summary["status"] == "finished"
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_ctrl_c_stops_stepping():
    impact = eulbfs.Simulation("impact", time=1, threads=1)
    assert impact.field("velocity").shape == (128, 128, 3)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        impact.advance(1)
    assert 0 < impact.time < 0.5
    impact.advance(impact.time + 1e-5)


def test_tutorial_fits_a_resistance(capsys):
    page = (ROOT / "docs/tutorial.md").read_text()
    Path("wax.lua").write_text(re.search(r"```lua\n(.*?)```", page, re.S)[1])
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], {})
    assert "m²K/W" in capsys.readouterr().out
    assert eulbfs.open("out/fit").summary["freezing_time"] == pytest.approx(9, rel=0.01)
    assert Path("wax.pdf").stat().st_size > 0
