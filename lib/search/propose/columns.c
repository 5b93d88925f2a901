#include "search/propose/columns.h"

#include "problem/pass.h"

typedef struct fetching {
    const kcl_view *view;
    const kcl_columns *columns;
    size_t tasks;
} fetching;

static void fetch_share(void *data, size_t task) {
    const fetching *work = data;
    const kcl_columns *columns = work->columns;
    const size_t end = kcl_pass_start(columns->count, work->tasks, task + 1);
    for (size_t i = kcl_pass_start(columns->count, work->tasks, task); i < end; ++i) {
        kcl_prefetch_listed(work->view->x, work->view->y, columns->points, i, end);
        columns->storage[i] = work->view->x[columns->points[i]];
        columns->storage[columns->count + i] = work->view->y[columns->points[i]];
    }
}

void kcl_columns_fetch(kcl_context *context, kcl_columns *columns, const kcl_view *view,
                       const uint32_t *points, size_t count) {
    double *storage = kcl_reallocate(context, columns->storage, count, 2 * sizeof *storage);
    if (!storage) {
        kcl_columns_clear(columns);
        return;
    }
    *columns = (kcl_columns){count, storage, storage + count, points, storage};
    fetching work = {view, columns, kcl_pass_tasks(context, count)};
    kcl_parallel(context, work.tasks, fetch_share, &work);
}

void kcl_columns_clear(kcl_columns *columns) {
    kcl_release(columns->storage);
    *columns = (kcl_columns){0};
}
