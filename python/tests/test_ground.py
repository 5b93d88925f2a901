"""On the ground, the rules and the answers are the tool's."""
import json
import locale
import pickle
import re
import warnings
from fractions import Fraction

import geopandas
import numpy as np
import pyproj
import pytest
from shapely.geometry import LineString, Point, mapping

import kcline
from kcline import _geodesy

EARTH = pyproj.Geod(ellps="WGS84")


def scatter(longitude, latitude, count=30, spread=0.5, seed=1):
    xy = np.random.default_rng(seed).uniform(-spread, spread, (count, 2)) + (longitude, latitude)
    xy[:, 0] = (xy[:, 0] + 180) % 360 - 180
    return geopandas.GeoDataFrame({"homes": np.arange(count) % 5},
                                  geometry=geopandas.points_from_xy(*xy.T), crs=4326)


def series(xy, crs=4326):
    return geopandas.GeoSeries([Point(*pair) for pair in xy], crs=crs)


def save(frame, path):
    """As GeoJSON with every digit, and with its system."""
    features = [{"type": "Feature", "properties": {"homes": i % 5}, "geometry": mapping(shape)}
                for i, shape in enumerate(frame.geometry)]
    system = {"type": "name", "properties": {"name": frame.crs.to_string()}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": system, "features": features}))
    return path


def road(points):
    return geopandas.GeoSeries([LineString([(p.x, p.y) for p in points.geometry[i:i + 3]])
                                for i in (0, 3)], crs=points.crs)


HESSE = scatter(9, 50)
CASES = {
    "free": (HESSE, {}),
    "Web Mercator": (HESSE.to_crs(3857), {"direction": (1, 2)}),
    "northing first": (HESSE.to_crs(3035), {"metric": "linf"}),
    "feet": (scatter(-74, 41).to_crs(2263), {}),
    "with heights": (scatter(5, 52).to_crs(28992).set_crs(7415, allow_override=True), {}),
    "antimeridian": (scatter(180, -17), {"route": road(scatter(180, -17, seed=2))}),
    "pole": (scatter(0, 89.4).to_crs(3413), {"epsilon": "0.01"}),
    "line": (HESSE, {"line": (8, 49.5, 10, 50.25), "weights": "homes"}),
    "segment": (HESSE.to_crs(25832), {"segment": (480000, 5500000, 520000, 5550000)}),
    "route in another system": (HESSE, {"route": road(HESSE).to_crs(3035), "outliers": 2}),
    "sites": (HESSE.to_crs(25832), {"sites": scatter(9, 50, 8, seed=2), "weights": "homes"}),
    "by the series": (scatter(9, 50, 20000), {"direction": (1, 0)}),
}


def ask_tool(tool, folder, points, keywords, *words):
    options = [f"--{name}={save(value, folder / 'places.json')}" if hasattr(value, "crs")
               else f"--{name}={','.join(map(str, value))}" if isinstance(value, tuple)
               else f"--{name.replace('weights', 'weight')}={value}"
               for name, value in keywords.items()]
    return tool(*words, *options, save(points, folder / "points.json"))


@pytest.mark.parametrize("case", CASES)
def test_the_answer_is_the_tools(case, tool, tmp_path):
    points, keywords = CASES[case]
    # Five digits, which the last bits of two versions of PROJ do not reach.
    result = kcline.solve(points, 3, digits=5, **keywords)
    said = json.loads(ask_tool(tool, tmp_path, points, keywords, "solve", "-k3", "--digits=5",
                               "--labels", "--format=json"))
    assert result.status == said["status"]
    assert result.in_plane.radius == pytest.approx(float(said["radius"]["decimal"]), rel=1e-4)
    assert result.labels.tolist() == [-1 if label is None else label for label in said["labels"]]
    if "metric" not in keywords:
        assert (result.lower, result.upper) == tuple(
            Fraction(said["ground"][bound]) for bound in ("lower", "upper"))
    assert [place[:2] for place in result.places] == [
        (place.get("part", place.get("site")), place.get("segment", 0))
        for place in said.get("places", [])]
    centers = result.to_geopandas()
    assert centers.crs == result.crs == points.crs
    rows = ask_tool(tool, tmp_path, points, keywords, "solve", "-k3", "--digits=5", "--format=csv")
    wanted = series([map(float, row.split(",")[1:3]) for row in rows.splitlines()[1:]], points.crs)
    ours, theirs = centers.geometry.to_crs(4326), wanted.to_crs(4326)
    assert max(EARTH.inv(*map(np.array, (ours.x, ours.y, theirs.x, theirs.y)))[2]) < 1


def test_the_radius_holds_along_geodesics():
    result = kcline.solve(HESSE, 3)
    gaps = EARTH.inv(np.array(HESSE.geometry.x), np.array(HESSE.geometry.y),
                     *result.centers[result.labels].T)[2]
    assert result.lower < max(gaps) <= result.upper <= result.radius < 1.001 * result.lower
    assert (result.polynomial, result.in_plane.status) == (None, "optimal")
    heading = EARTH.inv(*result.centers[0], *result.centers[-1])[0]
    east, north = map(float, result.line.direction)
    assert np.degrees(np.arctan2(east, north)) == pytest.approx(heading, abs=0.01)
    assert re.search(r"radius [\d.]{10} m, 3 centers", repr(result))


def test_the_other_questions():
    best = kcline.solve(HESSE, 3)
    assert kcline.decide(HESSE, 3, f"{best.radius / 999} km").upper <= best.radius * 1000 / 999
    no = kcline.decide(HESSE, 3, best.lower)
    assert not no and no.lower < no.upper == best.lower
    assert kcline.count(HESSE, "100mi").count == 1
    for centers in (best.centers, best.to_geopandas().to_crs(3857), geopandas.GeoSeries(
            [Point(center) for center in best.centers])):
        assert kcline.verify(HESSE, 3, best.radius, centers).verdict == "optimal"
    for centers in (best.centers + 0.01, []):
        assert kcline.verify(HESSE, 3, best.radius, centers).verdict == "invalid"
    assert kcline.verify(HESSE, 3, best.radius * 1.01).verdict == "suboptimal"


def test_plain_geometries_are_in_the_points_system():
    plain, stated = (kcline.solve(HESSE, 3, route=way) for way in (list(road(HESSE)), road(HESSE)))
    assert plain.exact_centers == stated.exact_centers


def test_exact_weights():
    thirds = [Fraction(int(homes), 3) for homes in HESSE.homes]
    radii = [kcline.solve(HESSE, 3, sites=HESSE[:5], weights=weights).radius
             for weights in (thirds, "homes")]
    assert 3 * radii[0] == pytest.approx(radii[1], rel=1e-7)


def test_distortion_is_a_warning_at_the_callers_line():
    with pytest.warns(UserWarning, match="^the plane distorts these data") as caught:
        kcline.solve(scatter(0, 0, spread=30), 2)
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        kcline.solve(HESSE, 2)


@pytest.mark.parametrize("points, keywords, message", [
    (HESSE, {"route": geopandas.GeoSeries(list(road(HESSE)))}, "route: it states no coordinate"),
    ([(9, 50)], {"route": road(HESSE)}, "points: it states no coordinate"),
    (series([(50, 120)]), {}, "points: point 0 .* beyond 90 degrees"),
    (series([(500000, 5500000)]), {}, "no degrees.* with set_crs"),
    (series([(1e30, 0)], 25832), {}, "outside what the system can hold"),
    (series([(0, 0), (120, 0), (-120, 0)]), {}, "no one plane"),
    (series([(0, 0)], 4978), {}, "neither geographic nor projected"),
    (HESSE[:0], {}, "there are no points"),
    (HESSE, {"sites": HESSE[:0]}, "sites are empty"),
    (HESSE, {"route": [[(9, 50)], []]}, "a part has no vertex"),
    (HESSE, {"sites": series([(-170, -50)])}, "sites: it is about"),
    (HESSE, {"line": (0, 90, 50, 90)}, "line: its two points are one place"),
    (HESSE, {"sites": HESSE, "weights": ["1e-999"] * 30}, "from 1e-100"),
    (HESSE, {"sites": HESSE, "weights": [1]}, "one weight for each point"),
    (HESSE, {"sites": HESSE, "weights": "house"}, "no column 'house'"),
])
def test_refusals(points, keywords, message, capfd):
    with pytest.raises(ValueError, match=message):
        kcline.solve(points, 1, **keywords)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("places", ["sites", "route", "segment"])
def test_ctrl_c_in_any_call_of_pyproj(places, monkeypatch):
    near = scatter(9, 50, 6, spread=0.01).to_crs(3857)
    keywords = {places: {"sites": near, "route": road(near), "segment": near[:2]}[places]}
    left = 0

    def interrupted(function):
        def call(*arguments):
            nonlocal left
            left -= 1
            if left == 0:
                raise KeyboardInterrupt
            return function(*arguments)
        return call

    for name in ("move", "are_equal", "to_polar", "between", "travel"):
        monkeypatch.setattr(_geodesy, name, interrupted(getattr(_geodesy, name)))
    kcline.solve(near[2:], 2, **keywords)
    calls = -left
    assert calls > 10
    for left in range(1, calls + 1):
        with pytest.raises(KeyboardInterrupt):
            kcline.solve(near[2:], 2, **keywords)
        assert left == 0


def test_a_locale_with_a_decimal_comma(root, monkeypatch):
    plain = kcline.solve(HESSE, 3)
    monkeypatch.setenv("LOCPATH", str(root / "tests/host"))
    try:
        locale.setlocale(locale.LC_NUMERIC, "comma")
    except locale.Error:
        pytest.skip("make check has not built the locale")
    try:
        assert kcline.solve(HESSE, 3).plane == plain.plane
        assert locale.str(0.5) == "0,5"
    finally:
        locale.setlocale(locale.LC_NUMERIC, "C")


@pytest.mark.parametrize("case", ["Web Mercator", "antimeridian", "sites", "line"])
def test_a_picture_is_in_the_points_system(case):
    points, keywords = CASES[case]
    result = pickle.loads(pickle.dumps(kcline.solve(points, 3, **keywords)))
    ax = result.plot()
    drawn = np.concatenate([line.get_xydata() for line in ax.lines if line.get_marker() == "."])
    assert np.allclose(np.sort(drawn[:, 1]), np.sort(points.geometry.y), rtol=1e-9)
    assert np.allclose(np.sort(drawn[:, 0] % 360), np.sort(points.geometry.x % 360), atol=1e-3)
    assert ax.dataLim.width < (10 if points.crs.is_geographic else 1e6)
