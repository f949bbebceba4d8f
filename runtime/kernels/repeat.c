#include "runtime/kernels/repeat.h"

#include <stdlib.h>

struct longer_set {
    struct kernel_set set;       // first, so that freeing it frees the rest
    struct kernel_pass passes[]; // followed by KERNEL_MAX_READS reads for each
};

struct kernel_set *repeat_pass(const struct kernel_set *set, int32_t more) {
    int32_t repeated = 0;
    while (repeated < set->pass_count && !set->passes[repeated].is_repeated)
        repeated++;
    const int32_t count = set->pass_count + (repeated < set->pass_count ? more : 0);
    struct longer_set *made =
        malloc(sizeof *made + (size_t)count * (sizeof(struct kernel_pass) +
                                               KERNEL_MAX_READS * sizeof(struct kernel_read)));
    if (!made)
        return NULL;
    made->set = *set;
    made->set.pass_count = count;
    made->set.passes = made->passes;
    struct kernel_read *reads = (struct kernel_read *)(made->passes + count);
    for (int32_t p = 0; p < count; p++, reads += KERNEL_MAX_READS) {
        const int32_t shift = p <= repeated ? 0 : p - repeated < more ? p - repeated : more;
        struct kernel_pass *pass = &made->passes[p];
        *pass = set->passes[p - shift];
        // A copy reads the one before it, and later passes read the last.
        const int32_t first_moved = pass->is_repeated ? repeated - 1 : repeated;
        for (int32_t r = 0; r < pass->read_count && r < KERNEL_MAX_READS; r++) {
            reads[r] = pass->reads[r];
            reads[r].pass += reads[r].pass >= first_moved ? shift : 0;
        }
        pass->reads = reads;
    }
    return &made->set;
}
