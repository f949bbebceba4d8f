// A point's result must not depend on where in a call it lies, or tiles and ranks would show in it.
// The compiler could break this by fusing different operations in two copies of a loop's body.
#include "runtime/kernels/built_in.h"
#include "runtime/kernels/rows.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

enum { POINTS = 96, MARGIN = 8, MOST_FIELDS = 32, ROW = MOST_FIELDS * KERNEL_PITCH };

struct inputs {
    double constants[512];
    const double *state;
    const char *row;
};

static void run_in_pieces(const struct kernel_set *set, int32_t p, const struct inputs *inputs,
                          int32_t piece, void *out) {
    const ptrdiff_t size = rows_value_size(set);
    for (int32_t x = 0; x < POINTS; x += piece) {
        struct kernel_call call = {.constants = inputs->constants,
                                   .state = inputs->state + x,
                                   .start = inputs->state + x + POINTS,
                                   .state_stride = KERNEL_PITCH,
                                   .out_stride = KERNEL_PITCH,
                                   .weight = 2.0 / 3,
                                   .position = {x + 3.5, 2.5, 0.5},
                                   .count = piece};
        call.out = (char *)out + x * (p < set->pass_count - 1 ? size : (ptrdiff_t)sizeof(double));
        for (int32_t read = 0; read < set->passes[p].read_count; read++)
            call.rows[read] = inputs->row + (x + 11 * (ptrdiff_t)read) * size;
        set->passes[p].run(&call);
    }
}

static void expect_same_bits(const struct kernel_set *set, const double *state, char *row,
                             double *whole, double *pieces) {
    struct inputs inputs = {.state = state + MARGIN, .row = row + MARGIN * sizeof(double)};
    cr_assert_leq(set->constant_count, 512);
    set->prepare(state, inputs.constants);
    for (ptrdiff_t n = 0; n < ROW * (ptrdiff_t)sizeof(double) / rows_value_size(set); n++)
        rows_set(set, row, 0, n, state[n % ROW]);
    for (int32_t p = 0; p < set->pass_count; p++) {
        const struct kernel_pass *pass = &set->passes[p];
        cr_assert_lt(pass->field_count, MOST_FIELDS);
        run_in_pieces(set, p, &inputs, POINTS, whole);
        run_in_pieces(set, p, &inputs, KERNEL_OVERRUN, pieces);
        int32_t different = 0;
        for (ptrdiff_t field = 0; field < pass->field_count; field++)
            for (ptrdiff_t x = 0; x < POINTS; x++)
                different +=
                    p < set->pass_count - 1
                        ? rows_get(set, whole, field, x) != rows_get(set, pieces, field, x)
                        : whole[field * KERNEL_PITCH + x] != pieces[field * KERNEL_PITCH + x];
        cr_expect_eq(different, 0, "%d values differ in pass %s of %s", different, pass->name,
                     set->model);
    }
}

Test(kernel_position, a_row_equals_its_pieces_to_the_bit) {
    double *memory = calloc(4 * (size_t)ROW, sizeof *memory);
    cr_assert_not_null(memory);
    for (int32_t n = 0; n < ROW; n++)
        memory[n] = 0.5 + 0.45 * sin((double)n * n);
    for (const struct kernel_set *const *set = built_in_kernel_sets; *set; set++)
        expect_same_bits(*set, memory, (char *)(memory + ROW), memory + 2 * (ptrdiff_t)ROW,
                         memory + 3 * (ptrdiff_t)ROW);
    free(memory);
}
