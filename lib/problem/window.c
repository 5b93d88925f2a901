#include "problem/window.h"

#include "base/bitset.h"
#include "base/kernel.h"
#include "problem/pass.h"

typedef struct marking {
    const kcl_context *context;
    const kcl_view *view;
    const kcl_window *window;
    size_t tasks;
    uint64_t *outside;
} marking;

static inline uint64_t bits_outside(const kcl_window *window, const double *x, const double *y,
                                    size_t count) {
    uint64_t bits = 0;
    for (uint64_t i = 0; i < count; ++i) {
        bits |= (uint64_t)!kcl_in_window(window, x[i], y[i]) << i;
    }
    return bits;
}

KCL_KERNEL_BODY mark_loop(const marking *pass, size_t from, size_t to) {
    const kcl_window window = *pass->window;
    const double *x = pass->view->x;
    const double *y = pass->view->y;
    for (; from + 64 <= to; from += 64) {
        pass->outside[from / 64] = bits_outside(&window, x + from, y + from, 64);
    }
    if (from < to) {
        pass->outside[from / 64] = bits_outside(&window, x + from, y + from, to - from);
    }
}
KCL_KERNEL(mark_kernel, mark_loop, (const marking *pass, size_t from, size_t to), (pass, from, to))

static void mark_share(void *data, size_t task) {
    const marking *pass = data;
    mark_kernel(pass->context, pass, kcl_pass_start(pass->view->count, pass->tasks, task),
                kcl_pass_start(pass->view->count, pass->tasks, task + 1));
}

uint32_t *kcl_list_outside(kcl_context *context, const kcl_view *view, const kcl_window *window,
                           size_t *count) {
    marking pass = {context, view, window, kcl_pass_tasks(context, view->count),
                    kcl_allocate(context, view->count / 64 + 1, sizeof *pass.outside)};
    *count = 0;
    if (!pass.outside) {
        return NULL;
    }
    kcl_parallel(context, pass.tasks, mark_share, &pass);
    uint32_t *points = kcl_list_bits(context, pass.outside, view->count, count);
    kcl_release(pass.outside);
    return points;
}
