# Calls go one way: no files of the runtime depend on each other in a ring, which tsort would name.
set -euo pipefail
objects=()
for source in runtime/*/*.c; do
    [ "$source" = runtime/parallel/launch_mpi.c ] || objects+=("${1%/*}/${source%.c}.o")
done

linked_calls() {
    nm -APg "${objects[@]}" | awk '
        $3 == "U" { uses[$1 " " $2] } $3 != "U" { home[$2] = $1 }
        END { for (use in uses) { split(use, part); if (part[2] in home) print part[1], home[part[2]] } }'
}

# A header's inline functions leave no symbol.
inline_calls() {
    for header in $(grep -l '^static inline' runtime/*/*.h); do
        names=$(sed -nE 's/^static inline [^(]*[ *]([a-z_0-9]+)\(.*/\1/p' "$header")
        for user in $(grep -lwF "${names:-?}" runtime/*/*.c); do
            echo "$1/${user%.c}.o: $1/${header%.h}.o:"
        done
    done
}

{ linked_calls; inline_calls "${1%/*}"; } | tsort | grep -c '/solver\.o'
