#include "range_table.h"

#include <stdlib.h>

static void put_text_row(const range_table *table, const report *answer, const char *radius) {
    enum {
        WIDEST_RADIUS = 40
    };
    FILE *out = table->out;
    int k_width = snprintf(NULL, 0, "%zu", table->last_k);
    size_t most = answer->ground ? GROUND_DIGITS : WIDEST_RADIUS;
    int radius_width =
        (int)(answer->digits < most ? answer->digits : most) + (answer->ground ? 9 : 5);
    if (table->rows == 0) {
        write_problem(out, answer, table->last_k);
        (void)fprintf(out, "%*s  %-*s  centers  status\n", k_width, "k", radius_width,
                      answer->ground ? "radius (m)" : "radius");
    }
    (void)fprintf(out, "%*zu  %-*s  %-7zu  ", k_width, answer->k, radius_width, radius,
                  kcl_result_center_count(answer->result));
    write_status(out, answer);
    if (answer->stats) {
        write_stats(out, answer);
    }
}

static void put_csv_row(const range_table *table, const report *answer, const char *radius) {
    FILE *out = table->out;
    if (table->rows == 0) {
        (void)fprintf(out, "k,radius,centers,status,lower%s\n", answer->ground ? ",unit" : "");
    }
    (void)fprintf(out, "%zu,%s,%zu,%s,", answer->k, radius, kcl_result_center_count(answer->result),
                  status_name(answer->result));
    put_lower_bound(out, answer);
    put_text(out, answer->ground ? ",m\n" : "\n");
}

void range_table_add(range_table *table, const report *answer) {
    if (table->format == FORMAT_JSON) {
        put_text(table->out, table->rows == 0 ? "{\"results\": [\n" : ",\n");
        write_json_object(table->out, answer);
    } else if (table->format == FORMAT_GEOJSON) {
        table->map.out = table->out;
        collection_add(&table->map, answer);
    } else {
        printed_cover cover;
        printed_cover_init(&cover, answer, table->format == FORMAT_TEXT);
        char *radius = exact_text(cover.radius);
        (table->format == FORMAT_TEXT ? put_text_row : put_csv_row)(table, answer, radius);
        free(radius);
        printed_cover_clear(&cover);
    }
    table->rows++;
}

void range_table_end(const range_table *table) {
    if (table->format == FORMAT_JSON && table->rows > 0) {
        put_text(table->out, "\n]}\n");
    } else if (table->format == FORMAT_GEOJSON && table->rows > 0) {
        collection_end(&table->map);
    }
}
