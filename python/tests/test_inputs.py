"""Every form of input gives the same answer, and none is rounded."""
import numbers
import sys
from decimal import Decimal
from fractions import Fraction

import geopandas
import numpy as np
import pandas
import pytest
from shapely.geometry import LineString, MultiLineString, MultiPoint, Point

import kcline
from kcline import _core, _exact

XY = np.random.default_rng(3).integers(0, 100, (40, 2)).astype(float)
BIG = 2**53 + 1


def same(a, b):
    return (a.upper, a.exact_centers) == (b.upper, b.exact_centers) and (a.labels == b.labels).all()


def unaligned(array):
    view = np.zeros(array.nbytes + 1, np.uint8)[1:].view(float).reshape(array.shape)
    view[:] = array
    return view


def in_records(array):
    records = np.zeros(len(array), [("xy", float, 2), ("flag", np.int32)])
    records["xy"] = array
    return records["xy"]


FORMS = {
    "columns": np.asfortranarray,
    "every other row": lambda xy: xy.repeat(2, axis=0)[::2],
    "two of four columns": lambda xy: xy.repeat(2, axis=1)[:, ::2],
    "backwards": lambda xy: xy[::-1].copy()[::-1],
    "y before x": lambda xy: xy[:, ::-1].copy()[:, ::-1],
    "unaligned": unaligned,
    "a field of records": in_records,
    "records": lambda xy: np.rec.fromarrays(xy.T),
    "unmasked": np.ma.masked_invalid,
    "memoryview": memoryview,
    **{kind: lambda xy, kind=kind: xy.astype(kind) for kind in
       (">f8", "f2", "f4", "g", "i1", ">i4", "i8", "u8", "O", "U8")},
    "lists": np.ndarray.tolist,
    "rows": list,
    "zip": lambda xy: zip(*xy.T),
    "mixed": lambda xy: [(Fraction(x), Decimal(y)) for x, y in xy[:20]] + [
        (f" {x} ", int(y)) for x, y in xy[20:]],
    "DataFrame": pandas.DataFrame,
    "Series of pairs": lambda xy: pandas.Series(map(tuple, xy)),
    "Points": lambda xy: [Point(x, y) for x, y in xy],
    "Points with heights": lambda xy: (Point(x, y, 7) for x, y in xy),
    "MultiPoint": MultiPoint,
    "GeoSeries": lambda xy: geopandas.GeoSeries.from_xy(*xy.T, index=range(40, 0, -1)),
    "GeometryArray": lambda xy: geopandas.points_from_xy(*xy.T),
    "GeoDataFrame": lambda xy: geopandas.GeoDataFrame(
        {"shape": geopandas.GeoSeries([MultiPoint(xy[:9]), MultiPoint(xy[9:])])}, geometry="shape"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_points(form):
    result, plain = kcline.solve(FORMS[form](XY), 3), kcline.solve(XY, 3)
    assert (result.polynomial, result.support) == (plain.polynomial, plain.support)
    assert kcline.verify(XY, 3, result.upper, result.exact_centers).verdict == "optimal"


class Wrapper:
    def __init__(self, array):
        self.__array__ = lambda *_, **__: array


@pytest.mark.parametrize("kind", ["f8", "f4", "i8"])
@pytest.mark.parametrize("wrap", [np.asarray, lambda xy: xy[::-1], np.ma.asarray, memoryview,
                                  Wrapper, lambda xy: pandas.DataFrame(xy, copy=False)])
def test_a_result_does_not_see_later_changes(kind, wrap):
    expected = kcline.solve(wrap(XY.astype(kind, order="F")), 3).certificate()
    given = XY.astype(kind, order="F")
    result = kcline.solve(wrap(given), 3)
    given[:] = 0
    for _ in range(9):  # these would take the place of a converted array that was let go
        np.zeros_like(XY)[:] = -1
    assert result.certificate() == expected


@pytest.mark.parametrize("kind, references", [("f4", 1), ("f8", 0)])
def test_only_a_converted_array_is_kept_and_not_for_ever(kind, references):
    given = XY.astype(kind, order="F")
    array = _exact.pairs("points", given)
    before = sys.getrefcount(array)
    handle, _ = _core.points(("points", array, _exact.is_private(array, given)))
    assert sys.getrefcount(array) == before + references
    array[0, 0] = -1
    assert (_core.coordinates(handle)[0, 0] == -1) == bool(references)
    del handle
    assert sys.getrefcount(array) == before


def test_strides_of_zero_and_one_row():
    assert kcline.solve(np.broadcast_to([3.0, 4.0], (5, 2)), 1).exact_centers == [(3, 4)]
    assert kcline.solve(XY[::-1][:1], 1).centers.tolist() == XY[-1:].tolist()


@numbers.Rational.register
class Third:
    numerator, denominator = 1, 3


LONG = np.longdouble(1) + np.finfo(np.longdouble).eps
EXACT = [
    (BIG, BIG), (-2**63, -2**63), (10**5000, 10**5000), (np.int64(BIG), BIG),
    (np.uint64(2**64 - 1), 2**64 - 1), (Fraction(1, 3), Fraction(1, 3)), (Third(), Fraction(1, 3)),
    ("0.1", Fraction(1, 10)), (Decimal("1e-400"), Fraction(1, 10**400)), (0.1, Fraction(0.1)),
    (5e-324, Fraction(1, 2**1074)), (np.float32(0.1), Fraction(13421773, 2**27)),
    (LONG, 1 + Fraction(1, 2**int(np.finfo(np.longdouble).nmant))),
]


@pytest.mark.parametrize("index", range(len(EXACT)))
def test_no_number_is_rounded(index):
    given, value = EXACT[index]
    for points in ([(given, given)], np.array([[given, given]]), [np.array([given, given])]):
        assert kcline.solve(points, 1).exact_centers == [(value, value)]
    assert kcline.solve([(given, 0.5)], 1).exact_centers == [(value, 0.5)]
    assert kcline.solve([(0, 0)], 1, line=(given, 0.5, given, 2)).line.point == (value, 0.5)
    assert kcline.solve([(0, 0)], 1, direction=(given, 0.5)).line.direction == (value, 0.5)
    assert kcline.solve([(0, 0)], 1, route=[[(given, 0.5)]]).exact_centers == [(value, 0.5)]
    assert kcline.predicates.orientation((value, 0), (value, 1), [(given, 0.5)]).tolist() == [0]
    if value > 0:
        assert kcline.decide([(0, 0)], 1, given).upper == value
        weighted = kcline.solve([(0, 1), (0, 0)], 1, sites=[(0, 0)], weights=[given, 0.5])
        assert weighted.polynomial == [-value.numerator, value.denominator]


def test_a_table_keeps_an_integer_column_beside_floats():
    table = pandas.DataFrame({"x": [BIG], "y": [0.5]})
    assert kcline.solve(table, 1).exact_centers == [(BIG, 0.5)]


def test_beyond_the_range_of_floats():
    result = kcline.solve([(0, 0), (2 * 10**400, 0)], 1)
    assert (result.radius, result.upper) == (np.inf, 10**400)
    assert "inf" in str(result)


PARTS = [[(0, 0), (50, 10), (100, 0)], [(0, 90), (100, 80)]]


@pytest.mark.parametrize("route", [
    [np.array(part) for part in PARTS], iter(PARTS), MultiLineString(PARTS),
    [LineString(part) for part in PARTS], [PARTS[0], LineString(PARTS[1])],
    geopandas.GeoSeries([MultiLineString(PARTS)]),
    geopandas.GeoDataFrame(geometry=[LineString([(x, y, 5) for x, y in part]) for part in PARTS]),
], ids=lambda route: type(route).__name__)
def test_forms_of_a_route(route):
    result, plain = kcline.solve(XY, 3, route=route), kcline.solve(XY, 3, route=PARTS)
    assert same(result, plain) and result.places == plain.places


@pytest.mark.parametrize("part", [
    PARTS[0], np.array(PARTS[0]), np.array(PARTS[:1]), LineString(PARTS[0]),
    pandas.DataFrame(PARTS[0]), [pandas.DataFrame(PARTS[0])], [[Point(xy) for xy in PARTS[0]]],
], ids=lambda part: type(part).__name__)
def test_a_route_of_one_part(part):
    assert same(kcline.solve(XY, 3, route=part), kcline.solve(XY, 3, route=PARTS[:1]))


@pytest.mark.parametrize("ends", [
    [(0, 5), (9, 7)], np.array([0, 5, 9, 7]), ("0", 5.0, Fraction(9), 7),
    LineString([(0, 5), (9, 7)]), (Point(0, 5), Point(9, 7)), MultiPoint([(0, 5), (9, 7)]),
], ids=lambda ends: type(ends).__name__)
def test_forms_of_a_segment(ends):
    assert same(kcline.solve(XY, 3, segment=ends), kcline.solve(XY, 3, segment=(0, 5, 9, 7)))


def test_forms_of_weights():
    weights = np.arange(40) % 7
    frame = geopandas.GeoDataFrame({"homes": weights}, geometry=geopandas.points_from_xy(*XY.T))
    plain = kcline.solve(XY, 3, route=PARTS, weights=weights.astype(float))
    assert not same(plain, kcline.solve(XY, 3, route=PARTS))
    for form in (weights, weights.repeat(2)[::2], map(str, weights), frame.homes, "homes"):
        assert kcline.solve(frame, 3, route=PARTS, weights=form).polynomial == plain.polynomial


def test_each_point_of_a_multipoint_has_its_features_weight():
    shapes = geopandas.GeoSeries([MultiPoint([(0, 1), (0, -2)]), Point(0, 3)])
    assert kcline.solve(shapes, 1, sites=[(0, 0)], weights=[5, 1]).upper == 10
