"""Printing, pickling and drawing a result."""
import copy
import pickle
from fractions import Fraction

import numpy as np
import pytest
from matplotlib import pyplot

import kcline

POINTS = [(0, 3), (4, 1), (9, -2), (50, 50)]
ROUTE = [[(0, 0), (9, 0)], [(20, 20), (21, 21)]]
FIELDS = ("status verdict reason radius lower upper polynomial exact_centers support line places "
          "feasible count outliers unreachable crs plane").split()


def routed():
    return kcline.solve(POINTS, 2, route=ROUTE, outliers=1)


def contents(result):
    return [getattr(result, name) for name in FIELDS] + [
        result.centers.tolist(), result.labels.tolist(), str(result)]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles(protocol):
    for result in (routed(), kcline.solve(POINTS, 2, digits=6000), kcline.decide(POINTS, 1, 1),
                   kcline.verify(POINTS, 2, 1, metric="l3")):
        again = pickle.loads(pickle.dumps(copy.deepcopy(result), protocol))
        assert contents(again) == contents(result)
        assert again.plot().dataLim.bounds == result.plot().dataLim.bounds


def test_a_stored_pickle_opens_whole(root):
    stored = pickle.loads((root / "python/tests/result-format-1.pickle").read_bytes())
    assert (stored.upper, stored.polynomial, stored.outliers) == (3, [-3, 1], [3])
    assert (stored.exact_centers[0], stored.places[0]) == ((0, 0), (0, 0, 0))
    assert len(stored.plot().patches) == stored.count == 2


def test_words():
    assert repr(kcline.count(POINTS, 2, route=ROUTE)) == (
        "<kcline.Result: infeasible, radius 2.0, no cover for 4 points>")
    assert str(kcline.count(POINTS, 2, route=ROUTE)).endswith("\nunreachable 0, 3")
    assert str(routed()).endswith("\noutliers 3")
    assert str(kcline.verify(POINTS, 2, 1)).startswith("verdict  invalid: the radius is too small")
    assert "\nlower    " in str(kcline.solve(POINTS, 2, method="quick"))


def test_many_centers_print_briefly():
    text = str(kcline.solve([(3 * i, 0) for i in range(500)], 500, line=(0, 1, 1, 1)))
    assert len(text.splitlines()) < 30 and text.endswith("and 480 more")


def drawn_points(ax, marker):
    return sorted(tuple(xy) for line in ax.lines if line.get_marker() == marker
                  for xy in line.get_xydata().tolist())


def test_a_picture_of_a_route():
    result, (_, given) = routed(), pyplot.subplots()
    ax = result.plot(given)
    assert ax is given and ax.get_aspect() == 1
    assert (drawn_points(ax, "."), drawn_points(ax, "x")) == (POINTS[:3], POINTS[3:])
    assert drawn_points(ax, "+") == list(map(tuple, result.centers))
    assert [list(map(tuple, part)) for part in ax.collections[0].get_segments()] == ROUTE
    ax.figure.canvas.draw()


@pytest.mark.parametrize("metric", ["l1", "l1.5", "l2", "l1000", "linf"])
def test_the_disks_have_the_metrics_shape(metric):
    result = kcline.solve(POINTS, 2, metric=metric, direction=(Fraction(10**400), 1), digits=5)
    for center, patch in zip(result.centers, result.plot().patches):
        rim = (patch.get_xy() - center) / result.radius
        assert np.allclose(np.linalg.norm(rim, float(metric[1:]), axis=1), 1)


def test_a_weighted_disk_reaches_its_farthest_point():
    result = kcline.solve([(0, 1), (0, -7)], 1, sites=[(0, 0)], weights=[100, 1])
    assert result.plot().patches[0].get_xy()[:, 0].max() == 7


def test_the_picture_is_of_the_points_as_they_were():
    points = np.array(POINTS, dtype=float)
    result = kcline.solve(points, 2)
    points[:] = 0
    assert drawn_points(result.plot(), ".") == POINTS


def test_centers_as_a_table():
    table = routed().to_geopandas()
    assert table.crs is None
    assert list(table.columns) == ["points", "radius", "part", "segment", "along", "geometry"]
    assert table["points"].sum() == 3 and list(table.geometry.x) == list(table.along)
    assert len(kcline.count(POINTS, 2, route=ROUTE).to_geopandas()) == 0
