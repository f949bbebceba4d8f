import pytest

import eulbfs


@pytest.mark.filterwarnings("ignore::eulbfs.CaseWarning")
def test_frost_is_no_colder_than_the_wall_while_the_flow_rests():
    with eulbfs.Simulation("solder", cells=24, count=2, threads=1) as solder:
        solder.advance(0.9e-3)
        assert solder.field("temperature").min() > 24
