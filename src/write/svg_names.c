#include "svg_names.h"

#include <math.h>

enum {
    MOST_NAMES = 200,
    LETTER_WIDTH = 7, /* in pixels, roughly */
    LINE_HEIGHT = 13,
    GAP = 9
};

typedef struct name_box {
    size_t point;
    double left, right, y;
} name_box;

typedef struct lettering {
    picture *view;
    name_box drawn[MOST_NAMES];
    size_t count;
} lettering;

static void put_escaped(FILE *out, span text) {
    for (size_t size; !span_empty(text); text.begin += size) {
        unsigned long code = 0;
        size = utf8_decode(text, &code);
        size += size == 0;
        if (code == '<' || code == '>' || code == '&') {
            (void)fprintf(out, "&#%lu;", code);
        } else if (code != 0xfffe && code != 0xffff) { /* which XML forbids */
            (void)fwrite(text.begin, 1, size, out);
        }
    }
}

static bool collides(const lettering *names, const name_box *box) {
    for (const name_box *other = names->drawn; other < names->drawn + names->count; other++) {
        if (other->point == box->point || (fabs(other->y - box->y) < LINE_HEIGHT &&
                                           other->left < box->right && box->left < other->right)) {
            return true;
        }
    }
    return false;
}

static void draw_name(lettering *names, size_t point) {
    const report *answer = names->view->answer;
    excerpt name = excerpt_of(span_of(name_at(answer->names, point)));
    double xy[2], width = (double)(LETTER_WIDTH * span_length(span_of(name.text)));
    point_at(names->view, answer->points, point, xy);
    to_pixels(names->view, xy);
    bool before = xy[0] + GAP + width > WIDTH;
    double left = before ? xy[0] - GAP - width : xy[0] + GAP, y = xy[1] + 4;
    name_box box = {point, left, left + width, y};
    for (int shift = 1; shift <= 2 && collides(names, &box); shift++) {
        box.y = y + (shift == 1 ? LINE_HEIGHT : -LINE_HEIGHT);
    }
    if (names->count == MOST_NAMES || collides(names, &box)) {
        return;
    }
    names->drawn[names->count++] = box;
    (void)fprintf(names->view->out, "<text x=\"%.1f\" y=\"%.1f\"%s>", before ? box.right : left,
                  box.y, before ? " text-anchor=\"end\"" : "");
    put_escaped(names->view->out, span_of(name.text));
    put_text(names->view->out, "</text>\n");
}

void draw_names(picture *view) {
    const kcl_result *result = view->answer->result;
    size_t n = kcl_points_count(view->answer->points);
    lettering names = {.view = view};
    put_text(view->out, "<g id=\"names\" font-size=\"12\">\n");
    for (size_t i = 0; i < kcl_result_support_count(result) && i < MOST_NAMES / 2; i++) {
        draw_name(&names, kcl_result_support(result, i));
    }
    for (size_t i = 0; i < uncovered_count(view->answer) && i < MOST_NAMES; i++) {
        draw_name(&names, kcl_result_uncovered(result, i));
    }
    for (size_t i = 0; n <= MOST_NAMES / 4 && i < n; i++) {
        draw_name(&names, i);
    }
    put_text(view->out, "</g>\n");
}
