# Shapes hold their exact volumes, and a case reads only its own files and notices their changes.
. "$(dirname "$0")/folder_helpers.sh"

# octahedron RADIUS [Z]: in millimetres, round (0, 0, Z).
octahedron() {
    awk -v r="$1" -v z="${2:-0}" 'BEGIN {
        print "solid octahedron"
        for (n = 0; n < 8; n++)
            printf "facet normal 0 0 0\nouter loop\nvertex %g 0 %g\nvertex 0 %g %g\nvertex 0 0 %g\n" \
                "endloop\nendfacet\n", (n % 2 ? r : -r), z, (n % 4 > 1 ? r : -r), z, z + (n > 3 ? r : -r)
        print "endsolid" }'
}

mkdir -p job/parts
octahedron 1.5 > job/parts/a.stl
cat > job/part.lua <<'LUA'
local p = parameters { file = "parts/a.stl", shape = "stl", geometry = "planar", lift = 0, time = 1e-6 }
local shapes = {
  stl = moved(stl { file = p.file, scale = mm }, { 2 * mm, 2 * mm, p.lift * mm }),
  box = box { from = { 0, 0 }, to = { 2 * mm, 3 * mm } },
  cylinder = cylinder { from = { 0, 0 }, to = { 0, 3 * mm }, radius = 2 * mm },
}
return {
  domain = { size = { 4 * mm, 4 * mm }, cells = { 96, 96 }, geometry = p.geometry },
  material = "water",
  gas = "air",
  initial = { liquid = shapes[p.shape] },
  stop = { time = p.time },
}
LUA

# has_volume EXACT SETTING...: within 0.5%.
has_volume() {
    local exact=$1
    shift
    rm -rf out
    expect 0 '' run job/part.lua --out out --threads 1 "${@/#/--set=}"
    near "$(column out/series.csv liquid_volume | head -n 1)" "$exact" "0.005 * $exact"
}
has_volume 6e-6 shape=box
has_volume '3.14159 * 12e-9' shape=box geometry=axisymmetric
has_volume '3.14159 * 12e-9' shape=cylinder geometry=axisymmetric
octahedron 1.8 3.3 > job/high.stl
expect 2 'high.stl.*z = 0, which misses the mesh; its z runs from 1.5 to 5.1' \
    check job/part.lua --set file=high.stl
has_volume 4.5e-6 file=high.stl lift=-3
has_volume 4.5e-6

sweep=(sweep job/part.lua --out swept --set time=1e-6,2e-6 --threads 1)
expect 0 '' "${sweep[@]}"
before=$(cat swept/*/series.csv)
octahedron 1.4 > job/parts/a.stl
expect 2 'files.parts/a.stl was' run job/part.lua --out out --threads 1 --resume --set time=2e-6
expect 0 '' "${sweep[@]}"
[ "$before" != "$(cat swept/*/series.csv)" ] || fail "the sweep kept the old file's results"
octahedron 1.5 > job/parts/a.stl
expect 0 '' run job/part.lua --out out --threads 1 --resume --set time=2e-6

refuses() { expect 2 "part.lua:3: stl.file: \"$1\": .*$2" check job/part.lua --set "file=$1"; }
mkdir job2
octahedron 1 > job2/a.stl
ln -s ../job2/a.stl job/out.stl
ln -s ../job2 job/away
ln -s parts/a.stl job/in.stl
mkfifo job/pipe.stl
truncate -s 101M job/huge.stl
sed 2,8d job/parts/a.stl > job/open.stl
refuses ../job2/a.stl 'own folder'
refuses "$PWD/job2/a.stl" 'own folder'
refuses out.stl 'leads out'
refuses away/a.stl 'leads out'
refuses pipe.stl 'not a regular file'
refuses parts 'not a regular file'
refuses absent.stl 'No such file'
refuses huge.stl '100 MiB'
refuses open.stl '3 open edges'
expect 0 '' check job/part.lua --set file=in.stl
(cd job && expect 0 '' check /dev/stdin < part.lua)
