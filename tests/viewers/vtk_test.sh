# VTK, the library under ParaView, reads the fields at the right places, and JSON and XML parsers
# read the rest.
. "$(dirname "$0")/../cli/folder_helpers.sh"

expect 0 '' run drop.lua --threads 1
expect 0 '' run slab.lua --set depth=true --set time=1 --set 'probe=a,"b"' --threads 1
expect 0 '' run duct.lua --threads 1

"${PYTHON:-/usr/bin/python3}" - <<'PYTHON'
import csv, json, math
from xml.etree import ElementTree
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLRectilinearGridReader

def snapshots(folder):
    for entry in ElementTree.parse(folder + "/fields.pvd").iter("DataSet"):
        reader = vtkXMLImageDataReader()
        reader.SetFileName(folder + "/" + entry.get("file"))
        reader.Update()
        image = reader.GetOutput()
        assert image.GetFieldData().GetArray("TimeValue").GetValue(0) == float(entry.get("timestep"))
        yield image

def cells(image, name):
    array, box = image.GetCellData().GetArray(name), [0] * 6
    assert array.GetNumberOfTuples() == image.GetNumberOfCells()
    for cell in range(image.GetNumberOfCells()):
        image.GetCellBounds(cell, box)
        yield (box[0] + box[1]) / 2, (box[2] + box[3]) / 2, array.GetTuple(cell)

def last_row(folder):
    with open(folder + "/series.csv") as table:
        return {name: float(value) for name, value in list(csv.DictReader(table))[-1].items()}

first, *_, last = snapshots("out/drop")
width = 4 * 2e-3 / 24
for x, y, (material,) in cells(first, "material_fraction"):
    assert abs(material - (1 + math.tanh(2 * (1.25e-3 - math.hypot(x, y)) / width)) / 2) < 1e-6
speed = max(math.hypot(*velocity) for _, _, velocity in cells(last, "velocity"))
assert math.isclose(speed, last_row("out/drop")["max_speed"], rel_tol=1e-6)

*_, last = snapshots("out/slab")
row = last_row("out/slab")
assert last.GetDimensions() == (5, 11, 3) and 'a,"b"' in row
for name in "liquid", "solid":
    volume = sum(share for _, _, (share,) in cells(last, name + "_fraction")) * 1e-12
    assert math.isclose(volume, row[name + "_volume"], rel_tol=1e-6)
assert all((temperature < -1) == (y < 0.3e-3) for _, y, (temperature,) in cells(last, "temperature"))

# The substrate lies under the domain. Its far side keeps the wall's temperature, and its top warms.
reader = vtkXMLRectilinearGridReader()
reader.SetFileName("out/duct/substrate_bottom_0002.vtr")
reader.Update()
assert all(map(math.isclose, reader.GetOutput().GetBounds(), (0, 2.4e-3, -0.5e-3, 0, 0, 0)))
for _, y, (temperature,) in cells(reader.GetOutput(), "temperature"):
    assert y > -0.4e-3 or abs(temperature + 20) < 0.01
    assert y < -1e-5 or temperature > -19

with open("out/slab/summary.json") as summary, open("slab.lua") as case:
    assert json.load(summary)["case_text"] == case.read()
PYTHON
