# docs/models.md and pieces.md do what they say.
# A Lua block is the file that its first line names. In a console
# block, "$ " starts a command and the other lines are its whole output, where ... stands for any text.
root=$PWD page=tutorials.md
. "$(dirname "$0")/folder_helpers.sh"
cat "$root"/docs/{models,pieces}.md > $page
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

# Error messages send users to the pages for these names.
names=$({
    grep -ohE '(\{|strcmp\(name, |model_trait\([a-z>.-]+, )"[a-z_0-9]+"' "$root"/runtime/setup/{figures,scales}.c
    grep -ohE 'model_trait\([a-z>.-]+, "[a-z_0-9]+"' "$root"/runtime/*/*.c
    grep -oE '\.name = "[a-z_0-9]+"' "$root/generated/inputs.c"
} | cut -d'"' -f2 | sort -u)
[ "$(wc -w <<< "$names")" -gt 80 ] || fail "the set-up's names were not found"
for name in $names; do
    grep -qF "\`$name\`" "$page" || fail "the pages do not list $name"
done
