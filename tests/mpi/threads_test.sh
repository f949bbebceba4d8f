# A rank finds all its cores, even if OpenMP has bound its first thread to one before main.
source "$(dirname "$0")/helpers.sh"
unset OMP_NUM_THREADS OMP_THREAD_LIMIT OMP_PROC_BIND OMP_PLACES

# Two ranks that share two cores get one each in any case, so each is told that it has a machine.
cat > apart.c <<'C'
#include <mpi.h>
int MPI_Comm_split_type(MPI_Comm all, int type, int key, MPI_Info info, MPI_Comm *machine) {
    return MPI_Comm_dup(MPI_COMM_SELF, machine);
}
C
"${MPICC:-mpicc}" -shared -fPIC apart.c -o apart.so

# default_threads [VARIABLE=VALUE]
default_threads() {
    local words=(LD_PRELOAD="$PWD/apart.so" "$@" "$program" run slide.lua --set ny=96 --set steps=1)
    program=env on_ranks 2 0 'The run finished' "${words[@]}" --out run
    result run threads
    rm -r run
}

unbound=$(default_threads)
[ "$unbound" -gt 1 ] || [ "$(nproc)" = 1 ] || fail "a rank with $(nproc) cores has one thread"
for binding in OMP_PROC_BIND=true OMP_PLACES=threads; do
    bound=$(default_threads "$binding")
    [ "$bound" = "$unbound" ] || fail "with $binding a rank has $bound threads, not $unbound"
done
