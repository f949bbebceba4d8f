#include "runtime/output/encoder.h"

static void *encode(void *context) {
    struct encoder *encoder = context;
    encoder->status =
        canvas_write_png(&encoder->canvas, encoder->folder, encoder->name.text, &encoder->error);
    canvas_free(&encoder->canvas);
    return NULL;
}

enum status encoder_write(struct encoder *encoder, struct canvas *canvas, const char *folder,
                          struct label name, struct error *error) {
    if (encoder) {
        TRY(encoder_finish(encoder, error));
        *encoder = (struct encoder){.canvas = *canvas, .folder = folder, .name = name};
        encoder->is_busy = pthread_create(&encoder->thread, NULL, encode, encoder) == 0;
    }
    if (!encoder || !encoder->is_busy)
        return canvas_write_png(canvas, folder, name.text, error);
    canvas->pixels = NULL;
    return STATUS_OK;
}

enum status encoder_finish(struct encoder *encoder, struct error *error) {
    if (!encoder->is_busy)
        return STATUS_OK;
    pthread_join(encoder->thread, NULL);
    encoder->is_busy = false;
    if (encoder->status != STATUS_OK)
        *error = encoder->error;
    return encoder->status;
}
