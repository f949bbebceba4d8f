#!/bin/sh
# Usage: [TESTS_AT_ONCE=N] run_tests.sh KIND INTERPRETER ARGUMENT SCRIPT...
# Runs each script, N at a time, shows the output of those that fail, and fails if there are none to run.
set -u
kind=$1 interpreter=$2 argument=$3
shift 3
SECONDS_ALLOWED=900 # for one script, which may be waiting for a run that never stops
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Whoever makes a script's folder first runs it.
take_turns() {
    for script in "$@"; do
        own=$work/${script##*/}
        mkdir "$own" 2>/dev/null || continue
        started=$(date +%s)
        if output=$(timeout --verbose --foreground "$SECONDS_ALLOWED" \
            $interpreter "$script" ${argument:+"$argument"} 2>&1 </dev/null); then
            : >"$own/passed"
            echo "pass $script, $(($(date +%s) - started)) s"
        else
            printf '%s\nFAIL %s\n' "$output" "$script"
        fi
    done
}

for _ in $(seq 2 "${TESTS_AT_ONCE:-1}"); do
    take_turns "$@" &
done
take_turns "$@"
wait
passed=$(($(find "$work" -name passed | wc -l)))
echo "$kind tests: $passed passed, $(($# - passed)) failed"
[ "$passed" -gt 0 ] && [ "$passed" -eq $# ]
