"""Bad input is refused by name."""
import math
import re
from decimal import Decimal

import geopandas
import numpy as np
import pandas
import pytest
from shapely.geometry import LineString, Point, box

import kcline

TWO = [(0, 0), (1, 1)]
AXIS = (0, 0, 1, 0)
NOT_FINITE = "a number is NaN or infinite"

BAD_VALUES = [
    ({"points": []}, "there are no points"),
    ({"points": np.empty((0, 2))}, "there are no points"),
    ({"points": np.array([])}, "there are no points"),
    ({"points": [(0, 0), (1, math.nan)]}, f"points[1]: {NOT_FINITE}"),
    ({"points": [("1", math.inf)]}, f"points[0]: {NOT_FINITE}"),
    ({"points": np.array([(0, 0), (0, 0), (np.inf, 0)])}, f"points[2]: {NOT_FINITE}"),
    ({"points": np.array([(0, np.nan)], np.longdouble)}, f"points[0]: {NOT_FINITE}"),
    ({"points": [(Decimal("NaN"), 0)]}, NOT_FINITE),
    ({"points": [(Decimal("1e999999999"), 0)]}, "past the limit"),
    ({"points": [("1", "one")]}, "points[0]: not a number"),
    ({"points": [("1\0", "1")]}, "not a number"),
    ({"points": [("1/0", 1)]}, "zero denominator"),
    ({"points": [(1, 2), (1, 2, 3)]}, "points[1]: expected a pair (x, y), but its length is 3"),
    ({"points": np.zeros((2, 3))}, "shape (n, 2), but got (2, 3)"),
    ({"points": np.zeros(2)}, "shape (n, 2), but got (2,)"),
    ({"points": np.ma.masked_equal(TWO, 1)}, "masked"),
    ({"points": geopandas.GeoSeries([Point(0, 0), None])}, "points[1]: it has no geometry"),
    ({"points": [Point(0, 0), Point()]}, "points[1]: it has no geometry"),
    ({"points": geopandas.GeoDataFrame({"x": [1], "y": [2]})}, "geometry"),
    ({"points": pandas.DataFrame(TWO, columns=["x", "x"])}, "two columns have the same name"),
    ({"k": 0}, "k must be at least 1"),
    ({"k": -10**30}, "k must be at least 1"),
    ({"line": (1, 1, 1, 1)}, "two distinct points"),
    ({"line": (1, 1, 2)}, "line: expected 4 numbers"),
    ({"line": LineString([(0, 0), (1, 1), (2, 0)])}, "line: expected 4 numbers"),
    ({"direction": (0, 0)}, "must not be zero"),
    ({"line": AXIS, "sites": TWO}, "give line or sites, not both"),
    ({"route": []}, "the route or the sites are empty"),
    ({"route": [TWO, []]}, "a part has no vertex"),
    ({"route": [TWO, [(0, math.nan)]]}, f"route[1][0]: {NOT_FINITE}"),
    ({"sites": []}, "the route or the sites are empty"),
    ({"route": [TWO], "metric": "l1"}, "need the metric l2"),
    ({"weights": [1, 1]}, "need a given line"),
    ({"weights": [], "line": AXIS}, "one weight for each point"),
    ({"weights": [1, "-1"], "line": AXIS}, "negative"),
    ({"weights": [1, math.nan], "line": AXIS}, NOT_FINITE),
    ({"weights": TWO, "line": AXIS}, "shape (n,)"),
    ({"outliers": -1, "line": AXIS}, "outliers: must not be negative"),
    ({"metric": "l0.5"}, "the metric must be"),
    ({"method": "best"}, "auto, paper, quick"),
    ({"method": "quick", "line": AXIS}, "the quick method"),
    ({"epsilon": -1}, "epsilon: a radius, epsilon"),
    ({"digits": 10**30}, "the digits must be from 1"),
    ({"threads": -1}, "threads: must not be negative"),
    ({"seed": 2**64}, "seed: must be from 0"),
    ({"time_limit": -1}, "time_limit: a radius"),
    ({"time_limit": math.nan}, f"time_limit: {NOT_FINITE}"),
]
BAD_TYPES = [
    ({"points": None}, "points: expected an array or a sequence, but got NoneType"),
    ({"points": "farms.csv"}, "but got str"),
    ({"points": set(TWO)}, "but got set"),
    ({"points": ["12"]}, "points[0]: expected a pair (x, y), but got str"),
    ({"points": [b"12"]}, "but got bytes"),
    ({"points": [1, 2]}, "points[0]: expected a pair (x, y), but got int"),
    ({"points": [(1, None)]}, "points[0]: expected a float"),
    ({"points": [(1, 2j)]}, "but got complex"),
    ({"points": [(1, np.ones(1, int))]}, "but got numpy.ndarray"),
    ({"points": np.ones((1, 2), complex)}, "an array of complex128"),
    ({"points": np.ones((1, 2), "timedelta64[s]")}, "an array of timedelta64"),
    ({"points": [box(0, 0, 1, 1)]}, "points[0]: expected points, such as centroids"),
    ({"route": box(0, 0, 1, 1)}, "boundary"),
    ({"route": geopandas.GeoSeries([Point(0, 0)])}, "sites"),
    ({"line": kcline.solve(TWO, 1).line}, "a point and a direction"),
    ({"k": 2.0}, "k: expected an integer, but got float"),
    ({"metric": 2}, "metric: expected a str"),
    ({"weights": 3, "line": AXIS}, "weights: expected an array"),
    ({"progress": True}, "progress: expected a function"),
]


@pytest.mark.parametrize("kind, arguments, message", [
    pytest.param(kind, *case, id=case[1])
    for kind, cases in ((ValueError, BAD_VALUES), (TypeError, BAD_TYPES)) for case in cases])
def test_solve_refuses(kind, arguments, message):
    with pytest.raises(kind, match=re.escape(message)):
        kcline.solve(**{"points": TWO, "k": 1, **arguments})


@pytest.mark.parametrize("radius, kind, message", [
    (-1, ValueError, "negative"), (math.inf, ValueError, f"radius: {NOT_FINITE}"),
    ("5 km", ValueError, "a unit needs"), (None, TypeError, "radius: expected a float")])
def test_a_bad_radius(radius, kind, message):
    for ask in (kcline.decide, kcline.verify):
        with pytest.raises(kind, match=message):
            ask(TWO, 1, radius)
    with pytest.raises(kind, match=message):
        kcline.count(TWO, radius)


def test_huge_counts_are_no_error():
    assert kcline.solve(TWO, 10**30, line=AXIS, outliers=10**30, threads=10**30).radius == 0
