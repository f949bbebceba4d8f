#include "runtime/cli/progress.h"
#include "runtime/output/file.h"
#include "runtime/output/folder.h"
#include "runtime/output/frame.h"
#include "runtime/output/palette.h"
#include "tests/unit/synthetic.h"

#include <png.h>
#include <unistd.h>

static void write_text_as_base64(FILE *stream, const char *text) {
    write_base64(stream, text, strlen(text));
}

static void expect_written(void (*write_text)(FILE *, const char *), const char *text,
                           const char *expected) {
    char written[256] = "";
    FILE *stream = fmemopen(written, sizeof written, "w");
    write_text(stream, text);
    fclose(stream);
    cr_expect_str_eq(written, expected);
}

Test(output, text_stays_text) {
    expect_written(write_json_string, "a\"\\\n\t</script>é",
                   "\"a\\\"\\\\\\n\\u0009\\u003c/script>é\"");
    expect_written(write_json_string, "\xE9t\xC0\x80\xED\xA0",
                   "\"\\ufffdt\\ufffd\\ufffd\\ufffd\\ufffd\"");
    expect_written(write_csv_text, "core", "core");
    expect_written(write_csv_text, "-20", "-20");
    expect_written(write_csv_text, "a,\"b\"", "\"a,\"\"b\"\"\"");
    expect_written(write_csv_text, "=1+1", "\"'=1+1\"");
}

// The test vectors of RFC 4648.
Test(output, base64_pads_its_last_group) {
    expect_written(write_text_as_base64, "foob", "Zm9vYg==");
    expect_written(write_text_as_base64, "fooba", "Zm9vYmE=");
    expect_written(write_text_as_base64, "foobar", "Zm9vYmFy");
}

Test(output, durations_carry_over_when_rounded) {
    const struct label minute = label_duration(59.7), hours = label_duration(7199);
    cr_expect_str_eq(minute.text, "1 min 0 s");
    cr_expect_str_eq(hours.text, "2 h 0 min");
}

Test(output, progress_is_a_bar_on_a_terminal_and_lines_in_a_log) {
    const char *const expected[] = {
        " 25%  t = 2 s  step 100  30 s left\n",
        "\r[######..................]  25%  t = 2 s  30 s left\033[K\r\033[K"};
    for (int32_t terminal = 0; terminal <= 1; terminal++) {
        char written[256] = "";
        struct progress progress = {.stream = fmemopen(written, sizeof written, "w"),
                                    .terminal = terminal};
        progress_show(&progress, &(struct eulbfs_progress){0}, 500);
        progress_show(&progress, &(struct eulbfs_progress){2, 100, 0.25}, 510);
        progress_show(&progress, &(struct eulbfs_progress){2.1, 105, 0.26}, 510.05);
        progress_clear(&progress);
        fclose(progress.stream);
        cr_expect_str_eq(written, expected[terminal]);
    }
}

Test(output, settling_is_logged_at_once_and_then_every_minute) {
    char written[256] = "";
    struct progress progress = {.stream = fmemopen(written, sizeof written, "w")};
    for (int32_t look = 0; look < 4; look++)
        progress_show_settling(&progress, 0.25 * look, 500 + 35 * look);
    fclose(progress.stream);
    cr_expect_str_eq(written,
                     "Letting the liquid settle before time starts\n"
                     "Letting the liquid settle before time starts: 0.50 oscillations so far\n");
}

Test(output, drafts_in_one_folder_do_not_meet_and_a_run_clears_those_left) {
    char path[] = "/tmp/eulbfs-drafts-XXXXXX";
    static const char *const names[] = {"first", "second", "abandoned"};
    struct draft drafts[3];
    struct error error;
    cr_assert(mkdtemp(path));
    for (size_t n = 0; n < 3; n++) {
        cr_assert_eq(draft_begin(path, names[n], &drafts[n], &error), STATUS_OK);
        fputs(names[n], drafts[n].stream);
    }
    for (size_t n = 0; n < 2; n++) {
        struct contents written;
        cr_assert_eq(draft_commit(&drafts[n], STATUS_OK, &error), STATUS_OK);
        cr_assert_eq(file_read(path, names[n], &written, &error), STATUS_OK);
        cr_expect_str_eq(written.bytes, names[n]);
        free(written.bytes);
        unlink(drafts[n].path.text);
    }
    fclose(drafts[2].stream);
    struct folder folder;
    struct path lock;
    cr_assert_eq(folder_open(path, &folder, &error), STATUS_OK);
    folder_close(&folder);
    cr_assert_eq(path_join(path, ".eulbfs-lock", &lock, &error), STATUS_OK);
    cr_expect(unlink(lock.text) == 0 && rmdir(path) == 0);
}

static struct canvas frame_of(const struct synthetic *made) {
    char folder[] = "/tmp/eulbfs-frame-XXXXXX";
    struct frame_style style = {.mirrors = mirrors_find(&made->snapshot), .duration = 1};
    struct error error;
    struct path path;
    struct canvas canvas;
    png_image image = {.version = PNG_IMAGE_VERSION};
    cr_assert(mkdtemp(folder));
    struct scenery scenery = {0};
    cr_assert_eq(frame_write(folder, 7, &made->snapshot, &style, &scenery, NULL, &error),
                 STATUS_OK);
    scenery_free(&scenery);
    cr_assert_eq(path_join(folder, "frame_0007.png", &path, &error), STATUS_OK);
    cr_assert(png_image_begin_read_from_file(&image, path.text));
    cr_assert_eq(canvas_create((int32_t)image.width, (int32_t)image.height, &canvas, &error),
                 STATUS_OK);
    cr_assert(png_image_finish_read(&image, NULL, canvas.pixels, 0, NULL));
    cr_expect(unlink(path.text) == 0 && rmdir(folder) == 0);
    return canvas;
}

static double count_pixels(const struct canvas *canvas, struct colour colour) {
    double count = 0;
    for (int32_t index = 0; index < canvas->width * canvas->height; index++)
        count += memcmp(&canvas->pixels[index], &colour, sizeof colour) == 0;
    return count;
}

Test(output, a_frame_shows_the_whole_drop_with_its_ice) {
    struct synthetic *made = synthetic_create(40, 50, 1);
    synthetic_revolve(made);
    synthetic_draw(made, (struct figure){{0, 0}, .radius = 36});
    synthetic_freeze(made, 18, 0);
    struct canvas canvas = frame_of(made);
    const double liquid = count_pixels(&canvas, COLOUR_LIQUID);
    const double solid = count_pixels(&canvas, COLOUR_SOLID);
    const double all = liquid + solid + count_pixels(&canvas, COLOUR_GAS);
    const double segment = 36 * 36 * (M_PI / 3 - sqrt(3) / 4);
    // Lines and the legend cover about a hundredth of the panel.
    EXPECT_NEAR(liquid / all, segment / (80 * 50), 0.01);
    EXPECT_NEAR(solid / all, (M_PI * 36 * 36 / 2 - segment) / (80 * 50), 0.01);
    EXPECT_NEAR((double)canvas.width / canvas.height, 2.3, 0.2); // two panels of 80 by 50
    canvas_free(&canvas);
    synthetic_free(made);
}

Test(output, a_frame_shows_ice_thinner_than_a_cell) {
    struct synthetic *made = synthetic_create(10, 10, 1);
    synthetic_draw(made, (struct figure){.radius = 1000});
    synthetic_freeze(made, 0.3, 0);
    struct canvas canvas = frame_of(made);
    EXPECT_NEAR(count_pixels(&canvas, COLOUR_SOLID) / count_pixels(&canvas, COLOUR_LIQUID),
                0.3 / 9.7, 0.005);
    canvas_free(&canvas);
    synthetic_free(made);
}

Test(output, diverged_fields_still_make_a_frame) {
    struct synthetic *made = synthetic_create(12, 9, 1);
    const double broken[] = {NAN, INFINITY, -INFINITY, 1e300, 0.7, 0.2, -1e300};
    for (int32_t quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        for (size_t cell = 0; cell < made->count; cell++)
            made->values[quantity][cell] = broken[cell * (size_t)(quantity + 1) % COUNT(broken)];
    struct canvas canvas = frame_of(made);
    cr_expect(count_pixels(&canvas, COLOUR_WALL) > 0);
    canvas_free(&canvas);
    synthetic_free(made);
}
