// Compresses and writes one picture on a thread of its own, while the run goes on.
#ifndef EULBFS_OUTPUT_ENCODER_H
#define EULBFS_OUTPUT_ENCODER_H

#include "runtime/output/canvas.h"
#include "runtime/output/text.h"

#include <pthread.h>
#include <stdbool.h>

// Starts as zeros, and must be finished before it goes out of scope.
struct encoder {
    bool is_busy;
    pthread_t thread;
    struct canvas canvas;
    const char *folder;
    struct label name;
    enum status status;
    struct error error;
};

// Finishes the last picture, and takes over the canvas's pixels. With no encoder, writes at once.
enum status encoder_write(struct encoder *encoder, struct canvas *canvas, const char *folder,
                          struct label name, struct error *error);

// Returns when the last picture is in its file, or with the reason why it is not.
enum status encoder_finish(struct encoder *encoder, struct error *error);

#endif
