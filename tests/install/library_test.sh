#!/usr/bin/env bash
# Programs built against an installed libeulbfs, the example of docs/library.md among them.
set -euo pipefail
trap 'echo "line $LINENO failed" >&2' ERR
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s install "PREFIX=$work/prefix" "BUILD=$1"
cd "$work"
export PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig XDG_CACHE_HOME=$work/cache

declared=$(grep -oE 'eulbfs_[a-z_]+\((void\)|const|struct)' prefix/include/eulbfs.h | cut -d'(' -f1 | sort)
[ "$(nm -gj --defined-only prefix/lib/libeulbfs.a | grep -v '^$\|:$' | sort)" = "$declared" ]
[ "$(nm -Dj --defined-only prefix/lib/libeulbfs.so | sort)" = "$declared" ]
if nm -uj prefix/lib/libeulbfs.a | grep -xE '_?exit|abort|signal|sigaction|setlocale|stdout|stderr|puts'
then exit 1; fi

block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{//!p}" "$root/docs/library.md"; }
block c > example.c
block sh | bash -e
./example-static > static.txt
export LD_LIBRARY_PATH=$work/prefix/lib
./example | cmp - static.txt
# The corner starts at 20 C, and ends between the walls' -10 C and the melting point.
[ "$(head -n 1 static.txt)" = '0.0 s: 20.00 C' ]
tail -n 1 static.txt | grep -Eq '^0\.3 s: -[0-9]\.[0-9]+ C$'

# A locale with a decimal comma, made here because a machine need not have one.
{
    printf '<code_set_name> ASCII\nCHARMAP\n'
    for code in $(seq 0 127); do printf '<U%04X> \\x%02x\n' "$code" "$code"; done
    echo 'END CHARMAP'
} > charmap
printf 'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n' > numbers
localedef -c -f ./charmap -i ./numbers ./comma 2> /dev/null || [ -e comma/LC_NUMERIC ]

# This client takes the locale, stops a run at once, and resumes it.
cat > client.c <<'C'
#include <eulbfs.h>
#include <locale.h>
#include <stdio.h>

static bool stop(void *context, const struct eulbfs_progress *progress) {
    fprintf(context, "%.1f ", progress->time);
    return false;
}

int main(void) {
    struct eulbfs *bar;
    setlocale(LC_ALL, "");
    if (eulbfs_load("conduction", (const char *[]){"cells=20", "time=0.5"}, 2, 1, &bar) ||
        eulbfs_run(bar, "library", false, stop, stdout) || eulbfs_result(bar, "time") != 0 ||
        eulbfs_run(bar, "library", true, NULL, NULL))
        return puts(eulbfs_message(bar)), 1;
    printf("%.1f\n", eulbfs_result(bar, "time"));
    eulbfs_free(bar);
}
C
cc -std=c11 -Wall -Wextra -Wpedantic -Werror client.c $(pkg-config --cflags --libs eulbfs) -o client
with_comma=(env "LOCPATH=$work" LC_ALL=comma)
run=(prefix/bin/eulbfs run conduction --set cells=20 --set time=0.5 --threads 1 --quiet)
said=$("${with_comma[@]}" ./client)
[ "$said" = '0,0 0,5' ] || { echo "the client said: $said"; exit 1; }
"${with_comma[@]}" "${run[@]}" --out program
LC_ALL=C "${run[@]}" --out plain
for folder in library program; do
    diff -r -x summary.json -x report.html -x checkpoint.h5 plain $folder
    diff <(grep -v _seconds plain/summary.json) <(grep -v _seconds $folder/summary.json)
done
