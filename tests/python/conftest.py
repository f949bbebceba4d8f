import signal

import pytest

# A flux warms a slab of 4 by 10 cells from below.
SLAB = """
local p = parameters { flux = 1e4, time = 2, start = 20, note = "", cold = false, cells = 2 }
return {
  domain = { size = { 2 * mm, 5 * mm }, cells = { 2 * p.cells, 5 * p.cells } }, flow = false,
  material = { liquid = { density = 1000, conductivity = 2, heat_capacity = 1000 } },
  initial = { temperature = p.start },
  boundary = { bottom = { heat_flux = p.cold and -p.flux or p.flux } },
  probes = p.note ~= "" and { corner = { field = "temperature", at = { 0, 0 } } },
  stop = { time = p.time }, output = { every = 0.5 },
}"""


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background starts without it
    monkeypatch.chdir(tmp_path)
    (tmp_path / "slab.lua").write_text(SLAB)
