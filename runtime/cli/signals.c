#include "runtime/cli/signals.h"

#include <signal.h>
#include <stddef.h>

// A handler has no other way to tell the program.
static volatile sig_atomic_t received;

static void remember(int number) {
    received = number;
}

void signals_catch(void) {
    struct sigaction action = {.sa_handler = remember, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGUSR1, &action, NULL); // which mpirun passes on without killing the ranks
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) // as under nohup
        sigaction(SIGHUP, &action, NULL);
}

void signals_ignore_write_failures(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

int signals_received(void) {
    return received;
}

void signals_pass_on(void) {
    if (received != SIGINT)
        return;
    signal(SIGINT, SIG_DFL);
    raise(SIGINT);
}
