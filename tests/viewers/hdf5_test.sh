# h5py reads a checkpoint, and finds in it the heat that the wall has drawn.
. "$(dirname "$0")/../cli/folder_helpers.sh"

expect 0 '' run slab.lua --set depth=true --set time=1 --threads 1

"${PYTHON:-/usr/bin/python3}" - <<'PYTHON'
import h5py, json, math, zlib

with h5py.File("out/slab/checkpoint.h5") as checkpoint, open("out/slab/summary.json") as summary:
    assert checkpoint["format_version"][()] == 4
    assert math.isclose(checkpoint["time"][()], 1)
    assert checkpoint["steps"][()] == json.load(summary)["steps"]
    assert b"boundary.bottom.heat_flux = -100000\n" in checkpoint["setup"][()]
    energy = checkpoint["state/energy"]
    assert energy.shape == (2, 10, 4) and energy.fletcher32
    assert energy[1, 0, 3] < energy[1, 2, 3] < energy[1, 9, 3]
    per_area = energy[()].mean() * checkpoint["units/energy"][0] * 1e-3
    assert math.isclose(per_area, -1e5, rel_tol=1e-12), per_area

with open("out/slab/checkpoint.h5", "rb") as file:
    seal = file.read(512)
    assert b"CRC-32 %08x\n" % zlib.crc32(file.read()) in seal
PYTHON
