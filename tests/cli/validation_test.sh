#!/usr/bin/env bash
# The validation driver: its set-ups are valid cases, and a miss fails it.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

validate() {
    luajit tests/validation/main.lua "program=$1" "out=$work" jobs=1 "${@:2}"
}

validate "$1" mode=check only=conduction,film,laplace,hysteresis,spreading,order,cavity,wave

if validate false only=order >"$work/table"; then
    echo "runs that failed were passed"
    exit 1
fi
grep -q ' 0 met, 2 missed' "$work/table"

# A random case agrees with its variants, and prints as a case that the program accepts.
validate "$1" only=shortcuts seeds=23 >"$work/table"
grep -q ' 3 met, 0 missed' "$work/table"
luajit tests/validation/survey/print.lua 23 turned >"$work/turned.lua"
"$1" check "$work/turned.lua" --threads 1

# Only a known miss that has grown fails the table.
table_of() {
    luajit - "$work" "$1" >"$work/table" <<'END'
local suite = require("tests.validation.driver.suite").new("group", { out = arg[1] })
suite:row { "x", tonumber(arg[2]), target = 1, within = 0.01, known = { value = 1.1, cause = "why" } }
os.exit(require("tests.validation.driver.report").write({ suite }, arg[1]) and 0 or 1)
END
}
table_of 1.1
grep -q '^Known miss: x. Cause: why' "$work/table"
table_of 1
grep -q '^Now met: x' "$work/table"
if table_of 1.2; then
    echo "a known miss that has doubled was passed"
    exit 1
fi
