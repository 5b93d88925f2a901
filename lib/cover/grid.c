#include "cover/grid.h"

#include "cover/centers.h"

void kcl_grid_init(kcl_grid *grid, kcl_answer *answer, kcl_chart chart, mpq_srcptr origin,
                   mpq_srcptr unit) {
    *grid = (kcl_grid){.answer = answer, .falling = kcl_positions_fall(answer, chart)};
    mpq_inits(grid->j, grid->position, NULL);
    kcl_line map;
    kcl_line_init(&map);
    mpq_sub(map.point[0], origin, answer->line.point[chart.swapped]);
    mpq_div(map.point[0], map.point[0], answer->line.direction[chart.swapped]);
    mpq_div(map.direction[0], unit, answer->line.direction[chart.swapped]);
    kcl_whole_line_init(&grid->map);
    kcl_whole_line_set(&grid->map, &map);
    kcl_line_clear(&map);
}

void kcl_grid_clear(kcl_grid *grid) {
    kcl_whole_line_clear(&grid->map);
    mpq_clears(grid->j, grid->position, NULL);
}

void kcl_grid_place(kcl_grid *grid, size_t center, double high, double low) {
    mpz_set_d(mpq_numref(grid->j), low);
    if (high != 0) {
        mpz_set_d(mpq_numref(grid->position), high);
        mpz_add(mpq_numref(grid->j), mpq_numref(grid->j), mpq_numref(grid->position));
    }
    /* By way of a spare, so that the answer takes no more memory than its numbers need. */
    kcl_whole_line_coordinate(grid->position, &grid->map, 0, grid->j);
    kcl_answer *answer = grid->answer;
    mpq_set(answer->positions[grid->falling ? answer->center_count - 1 - center : center],
            grid->position);
}
