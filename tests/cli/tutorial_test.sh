# docs/tutorial.md, models.md and pieces.md do what they say.
# A Lua block is the file that its first line names. In a console
# block, "$ " starts a command and the other lines are its whole output, where ... stands for any text.
root=$PWD page=tutorials.md
. "$(dirname "$0")/folder_helpers.sh"
cat "$root"/docs/{tutorial,models,pieces}.md > $page
eulbfs() { "$program" "$@"; }

awk '/^```lua$/ { getline; file = $2; sub(":", "", file) }
     /^```console$/ { console = 1; next }
     /^```$/ { file = ""; console = 0 }
     console && sub(/^\$ /, "") { print > ("command." ++count); printf "" > ("output." count); next }
     console { print > ("output." count) }
     file { print > file }' "$page"

count=$(grep -c '^\$ ' "$page")
[ "$count" -gt 0 ] || fail "the page has no commands"
for step in $(seq "$count"); do
    status=0
    (. "./command.$step") > said 2>&1 || status=$?
    shown=$(< "output.$step")
    [[ $shown == eulbfs:* ]] && wanted=2 || wanted=0
    pattern=$(sed -z 's/\n*\.\.\.\n*/*/g' <<< "$shown")
    [[ $status == "$wanted" && $(< said) == $pattern ]] ||
        fail "$(< "command.$step") ended with $status and said: $(< said)"
done

# What docs/tutorial.md says of its runs in words. A flat layer of wax 1 mm deep freezes in `layer` seconds.
layer='860 * 200e3 * 1e-3^2 / (2 * 0.25 * 35)'
frozen() { result "out/$1" freezing_time; }
near "$(result out/wax volume_ratio)" 780/860 0.003
near "$(result out/wax mass_drift)" 0 0.001
near "$(result out/wax energy_drift)" 0 0.001
holds "$(result out/wax height) < 0.9e-3"
holds "$(frozen wax) > (2/3)^2 * $layer && $(frozen wax) < $layer"
near "$(frozen wax)" 7 1
coarse=$(frozen grid/cells=16) middle=$(frozen grid/cells=32) fine=$(frozen grid/cells=64)
near "$middle/$coarse" 1 1/16
near "$fine" "$middle" "0.6 * ($middle - $coarse)"
# Cooling the solid lengthens Neumann's time by a third of the Stefan number.
near "$(frozen plate/plate=35)/$(frozen plate/plate=15)" '2 * (1 + 0.2/3) / (1 + 0.4/3)' 0.1

# Error messages send users to the pages for these names.
names=$({
    grep -ohE '(\{|strcmp\(name, |kernel_trait\([a-z>.-]+, )"[a-z_0-9]+"' "$root"/runtime/setup/{figures,scaling}.c
    grep -ohE 'kernel_trait\([a-z>.-]+, "[a-z_0-9]+"' "$root"/runtime/*/*.c
    grep -oE '\.name = "[a-z_0-9]+"' "$root/generated/inputs.c"
} | cut -d'"' -f2 | sort -u)
[ "$(wc -w <<< "$names")" -gt 80 ] || fail "the set-up's names were not found"
for name in $names; do
    grep -qF "\`$name\`" "$root"/docs/{models,pieces}.md || fail "the pages do not list $name"
done
