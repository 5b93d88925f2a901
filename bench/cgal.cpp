#include "cgal.h"

#if __has_include(<CGAL/version.h>)

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Min_circle_2.h>
#include <CGAL/Min_circle_2_traits_2.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/min_quadrilateral_2.h>
#include <chrono>
#include <cmath>
#include <vector>

namespace {

using Filtered = CGAL::Exact_predicates_inexact_constructions_kernel;
using Exact = CGAL::Exact_predicates_exact_constructions_kernel;
using Points = std::vector<Filtered::Point_2>;

template <double (*work)(const Points &)>
double timed(const double *xy, size_t count, double *seconds) {
    Points points;
    points.reserve(count);
    for (size_t i = 0; i < count; i++) {
        points.emplace_back(xy[2 * i], xy[2 * i + 1]);
    }
    const auto start = std::chrono::steady_clock::now();
    const double value = work(points);
    *seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return value;
}

std::vector<Exact::Point_2> exact_hull(const Points &points) {
    Points hull;
    CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(hull));
    std::vector<Exact::Point_2> exact;
    for (const auto &vertex : hull) {
        exact.emplace_back(vertex.x(), vertex.y());
    }
    return exact;
}

double root(const Exact::FT &squared) {
    return std::sqrt(CGAL::to_double(CGAL::exact(squared)));
}

double smallest_circle(const Points &points) {
    const auto hull = exact_hull(points);
    const CGAL::Min_circle_2<CGAL::Min_circle_2_traits_2<Exact>> circle(hull.begin(), hull.end(),
                                                                        true);
    return root(circle.circle().squared_radius());
}

double half_width(const Points &points) {
    const auto hull = exact_hull(points);
    std::vector<Exact::Line_2> sides;
    CGAL::min_strip_2(hull.begin(), hull.end(), std::back_inserter(sides));
    return root(CGAL::squared_distance(sides.at(0), sides.at(1))) / 2;
}

double orientation(const Points &p) {
    long sum = 0;
    for (size_t i = 0; i + 3 <= p.size(); i += 3) {
        sum += static_cast<long>(i) * CGAL::orientation(p[i], p[i + 1], p[i + 2]);
    }
    return static_cast<double>(sum);
}

double in_circle(const Points &p) {
    long sum = 0;
    for (size_t i = 0; i + 4 <= p.size(); i += 4) {
        sum += static_cast<long>(i) *
               CGAL::side_of_oriented_circle(p[i], p[i + 1], p[i + 2], p[i + 3]);
    }
    return static_cast<double>(sum);
}

} // namespace

extern "C" const cgal_peer cgal = {timed<smallest_circle>, timed<half_width>, timed<orientation>,
                                   timed<in_circle>};

#endif
