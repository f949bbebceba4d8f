# Calls go one way: no files of the runtime depend on each other in a ring, which tsort would name.
set -euo pipefail
objects=()
for source in runtime/*/*.c; do
    [ "$source" = runtime/parallel/launch_mpi.c ] || objects+=("${1%/*}/${source%.c}.o")
done
nm -APg "${objects[@]}" | awk '
    $3 == "U" { uses[$1 " " $2] } $3 != "U" { home[$2] = $1 }
    END { for (use in uses) { split(use, part); if (part[2] in home) print part[1], home[part[2]] } }' |
    tsort | grep -c '/solver\.o'
