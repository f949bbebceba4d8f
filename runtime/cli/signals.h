// SIGINT, SIGTERM, SIGHUP and SIGUSR1 ask for an orderly end.
#ifndef EULBFS_CLI_SIGNALS_H
#define EULBFS_CLI_SIGNALS_H

void signals_catch(void);

// A closed pipe must not end a run, and a file size limit is a write error like any other.
void signals_ignore_write_failures(void);

// The signal that has come since signals_catch, or 0.
int signals_received(void);

// Ends the program by SIGINT if that has come. A shell stops a loop only for a program that died of
// it.
void signals_pass_on(void);

#endif
