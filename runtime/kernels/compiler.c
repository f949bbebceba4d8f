#include "runtime/kernels/compiler.h"

#include "runtime/base/embedded.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { MOST_WORDS = 64, COMMAND_SIZE = 2048, LINE_SIZE = 8192, LOG_SHOWN = 600 };

#if defined(__x86_64__)
#define HOST_FLAGS " -march=native"
#else
#define HOST_FLAGS ""
#endif

static const char flags[] =
    "-std=c11 -O2 -ffp-contract=fast -fno-math-errno -fPIC -shared" HOST_FLAGS;

// What is made in the folder, in order; a name that ends in "/" is a folder.
static const char *const entries[] = {"runtime/",
                                      "runtime/kernels/",
                                      "runtime/kernels/kernel_set.h",
                                      "runtime/kernels/singles.h",
                                      "runtime/kernels/vector.h",
                                      "runtime/kernels/vector_maths.h",
                                      "kernels.c",
                                      "log"};
enum { ENTRY_COUNT = sizeof entries / sizeof *entries, SOURCE = ENTRY_COUNT - 2, LOG };

struct build {
    char paths[ENTRY_COUNT][PATH_MAX];
    char folder[PATH_MAX], library[PATH_MAX];
    char command[COMMAND_SIZE];
};

static const char *compiler_command(void) {
    const char *command = getenv("CC");
    return command && command[strspn(command, " \t")] ? command : "cc";
}

// Machines of a cluster share a home folder, but not always an instruction set.
static void digest_processor(struct digest *digest) {
    struct utsname host = {0};
    uname(&host);
    digest_add_text(digest, host.machine);
    FILE *file = fopen("/proc/cpuinfo", "r");
    if (!file) {
        digest_add_text(digest, host.nodename);
        return;
    }
    char line[LINE_SIZE];
    while (fgets(line, sizeof line, file) && line[0] != '\n')
        if (strstr(line, "model") == line || strstr(line, "flags") == line)
            digest_add_text(digest, line);
    fclose(file);
}

void compiler_digest(struct digest *digest) {
    digest_add_text(digest, compiler_command());
    digest_add_text(digest, flags);
    digest_processor(digest);
}

static bool write_text(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    const bool written = fputs(text, file) >= 0;
    return fclose(file) == 0 && written;
}

static enum status lay_out(const struct build *build, const char *source, struct error *error) {
    for (size_t i = 0; i <= SOURCE; i++) {
        const struct embedded_file *header = embedded_find(entries[i]);
        const bool made = header || i == SOURCE
                              ? write_text(build->paths[i], header ? header->text : source)
                              : mkdir(build->paths[i], S_IRWXU) == 0;
        if (!made)
            return fail(error, STATUS_FAILED, "cannot write %s: %s", build->paths[i],
                        strerror(errno));
    }
    return STATUS_OK;
}

// Gives 0, or the reason as an errno.
static int spawn(struct build *build, pid_t *child) {
    char include[] = "-I";
    char output[] = "-o";
    char maths[] = "-lm";
    char *const tail[] = {include, build->folder, build->paths[SOURCE], output, build->library,
                          maths,   NULL};
    char *words[MOST_WORDS + sizeof tail / sizeof *tail];
    size_t count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(build->command, " \t", &rest); word;
         word = strtok_r(NULL, " \t", &rest)) {
        if (count == MOST_WORDS)
            return E2BIG;
        words[count++] = word;
    }
    memcpy(words + count, tail, sizeof tail);

    posix_spawn_file_actions_t actions;
    int reason = posix_spawn_file_actions_init(&actions);
    if (reason != 0)
        return reason;
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, build->paths[LOG],
                                     O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    reason = posix_spawnp(child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return reason;
}

static enum status compile(struct build *build, struct error *error) {
    pid_t child = 0;
    const int reason = spawn(build, &child);
    if (reason != 0)
        return fail(error, STATUS_FAILED,
                    "these kernels are not built in, so they need a C compiler, but '%s' cannot be "
                    "run: %s. Install gcc or clang, or name a compiler in the variable CC",
                    compiler_command(), strerror(reason));
    int result = 0;
    while (waitpid(child, &result, 0) < 0 && errno == EINTR)
        continue;
    if (WIFEXITED(result) && WEXITSTATUS(result) == 0 && access(build->library, R_OK) == 0)
        return STATUS_OK;
    char log[LOG_SHOWN] = "";
    FILE *file = fopen(build->paths[LOG], "r");
    if (file) {
        log[fread(log, 1, sizeof log - 1, file)] = '\0';
        fclose(file);
    }
    return fail(error, STATUS_FAILED, "the C compiler '%s' failed on the generated kernels%s%s",
                compiler_command(), log[0] ? ":\n" : "", log);
}

enum status compiler_build(const char *source, const char *folder, const char *library,
                           struct error *error) {
    struct build build;
    bool fits =
        snprintf(build.folder, PATH_MAX, "%s", folder) < PATH_MAX &&
        snprintf(build.library, PATH_MAX, "%s", library) < PATH_MAX &&
        snprintf(build.command, COMMAND_SIZE, "%s %s", compiler_command(), flags) < COMMAND_SIZE;
    for (size_t i = 0; i < ENTRY_COUNT; i++)
        fits = fits && snprintf(build.paths[i], PATH_MAX, "%s/%s", folder, entries[i]) < PATH_MAX;
    if (!fits)
        return fail(error, STATUS_FAILED, "the variable CC or the path %s is too long", folder);
    enum status status = lay_out(&build, source, error);
    if (status == STATUS_OK)
        status = compile(&build, error);
    for (size_t i = ENTRY_COUNT; i-- > 0;)
        remove(build.paths[i]);
    return status;
}
