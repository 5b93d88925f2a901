#include "paper/structures/inversions.h"

#include <string.h>

#include "sort/golden.h"

enum {
    VISITS_PER_POLL = 1024
};

/* A merge sort meets the inversions in a fixed order, which numbers them. */
typedef struct walk {
    kcl_context *context;
    uint64_t met;
    uint64_t next;      /* the number of the next one to visit; UINT64_MAX for none */
    uint64_t group_end; /* of the group that `next` is in */
    uint64_t total, groups, groups_drawn, phase;
    kcl_inversion_visit visit;
    void *data;
} walk;

static void draw_next(walk *w) {
    if (w->groups_drawn == w->groups ||
        (w->groups_drawn % VISITS_PER_POLL == 0 && kcl_halted(w->context))) {
        w->next = UINT64_MAX;
        return;
    }
    const uint64_t size = w->total / w->groups + (w->groups_drawn++ < w->total % w->groups);
    w->next = w->group_end + kcl_golden_place(w->phase + w->groups_drawn, size);
    w->group_end += size;
}

/* A value taken from the second run is inverted with all that is left of the first. */
static void merge(walk *w, uint32_t *out, const uint32_t *in, size_t middle, size_t count) {
    size_t left = 0;
    size_t right = middle;
    uint64_t met = w->met;
    while (left < middle && right < count) {
        const bool inverted = in[right] < in[left];
        const uint64_t after = met + (inverted ? middle - left : 0);
        while (w->next < after) {
            w->visit(w->data, in[left + (size_t)(w->next - met)], in[right]);
            draw_next(w);
        }
        met = after;
        *out++ = inverted ? in[right] : in[left];
        right += inverted;
        left += !inverted;
    }
    w->met = met;
    memcpy(out, in + left, (middle - left) * sizeof *out);
    memcpy(out + (middle - left), in + right, (count - right) * sizeof *out);
}

static void merge_runs(walk *w, uint32_t *out, const uint32_t *in, size_t count, size_t run) {
    for (size_t begin = 0; begin < count; begin += 2 * run) {
        const size_t rest = count - begin;
        merge(w, out + begin, in + begin, rest < run ? rest : run, rest < 2 * run ? rest : 2 * run);
    }
}

void kcl_inversions_merge(uint32_t *out, const uint32_t *in, size_t count, size_t run) {
    merge_runs(&(walk){.next = UINT64_MAX}, out, in, count, run);
}

static void merge_sort(walk *w, const uint32_t *values, size_t count) {
    uint32_t *block = kcl_reallocate(w->context, NULL, count, 2 * sizeof *block);
    if (!block) {
        return;
    }
    uint32_t *in = memcpy(block, values, count * sizeof *block);
    uint32_t *out = block + count;
    for (size_t run = 1; run < count && !kcl_halted(w->context); run *= 2) {
        merge_runs(w, out, in, count, run);
        uint32_t *merged = out;
        out = in;
        in = merged;
    }
    kcl_release(block);
}

uint64_t kcl_inversions_count(kcl_context *context, const uint32_t *values, size_t count) {
    walk w = {.context = context, .next = UINT64_MAX};
    if (count > 1) {
        merge_sort(&w, values, count);
    }
    return w.met;
}

void kcl_inversions_sample(kcl_context *context, const uint32_t *values, size_t count,
                           uint64_t total, size_t wanted, uint64_t phase, kcl_inversion_visit visit,
                           void *data) {
    walk w = {.context = context, .total = total, .phase = phase, .visit = visit, .data = data};
    w.groups = total < wanted ? total : wanted;
    if (w.groups > 0) {
        draw_next(&w);
        merge_sort(&w, values, count);
    }
}
