import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from matplotlib import pyplot

import eulbfs

FIXTURES = Path(__file__).parents[1] / "fixtures"


def test_sweep_pairs_rows_with_runs():
    subprocess.run([os.environ["EULBFS"], "sweep", "slab.lua", "--set", "flux=1e3,-2000", "--set", "note=a b,c%",
                    "--out", "all", "--quiet"], check=True)
    sweep = eulbfs.open("all")
    assert sweep.parameters == ["flux", "note"] and len(sweep) == 4
    assert list(sweep.table["status"]) == ["finished"] * 4
    for flux, run in zip(sweep.table["flux"], sweep):
        assert run.series["stored_energy"][-1] == pytest.approx(flux * 2e-3 * 2)


def test_folder_of_the_first_release_opens():
    run = eulbfs.open(FIXTURES / "output_0_1")
    assert run.summary["version"].startswith("0.1")
    volume = run.field("solid_fraction").sum() * run.spacing ** 2
    assert volume == pytest.approx(run.series["solid_volume"][-1], rel=1e-6) and volume > 0
    assert len(run.draw().axes) == len(run.times) + 1


def test_killed_or_damaged_folders_say_so():
    run = eulbfs.run("slab.lua")
    (run.folder / "summary.json").unlink()
    last = run.folder / "fields_0004.vti"
    last.write_bytes(last.read_bytes()[:-400])
    run = eulbfs.open(run.folder)
    assert run.field("temperature", time=0).mean() == 20
    with pytest.raises(eulbfs.Error, match="has not ended"):
        run.summary
    with pytest.raises(eulbfs.Error, match="cut short"):
        run.field("density")


def test_row_shares_its_scale():
    run = eulbfs.run("slab.lua")
    _, axes = pyplot.subplots(1, 2)
    figure = run.draw(times=[0.5, 2], axes=axes)
    both = np.array([run.field("temperature", time) for time in [0.5, 2]])
    assert [axis.images[0].get_clim() for axis in axes] == [(both.min(), both.max())] * 2
    assert [axis.get_title() for axis in axes] == ["0.5 s", "2 s"]
    assert axes[0].get_ylim() == pytest.approx((0, 5)) and axes[0].get_ylabel() == "y (mm)"
    assert figure.axes[-1].get_ylabel() == "temperature (°C)"
