"""The predicates agree with the tool's, in every form."""
import inspect
import re
from fractions import Fraction
from itertools import islice

import geopandas
import numpy as np
import pytest
from shapely.geometry import Point

from kcline import predicates

NAMES = [name for name in predicates.__all__ if name.islower()]
ROWS = 300


def test_each_public_predicate_is_there_with_its_parameters(root):
    header = (root / "include/kcline/predicates.h").read_text()
    declared = {name: re.findall(r"(\w+)(?:\[2\])?,", parameters) for name, parameters in
                re.findall(r"kcl_sign kcl_(\w+)\((.*?)\);", header, re.S) if "_mpq" not in name}
    assert declared == {name: list(inspect.signature(getattr(predicates, name)).parameters)
                        for name in NAMES}


@pytest.mark.parametrize("name", NAMES)
def test_against_the_tool(name, tool):
    function, random = getattr(predicates, name), np.random.default_rng(7)
    contacts = [part for part in inspect.signature(function).parameters
                if "contact" in name and part in "abc"]
    parts = ["kind", "p", "q"] * len(contacts) + list(
        inspect.signature(function).parameters)[len(contacts):]

    def predicate(*row):
        members = 3 * len(contacts)
        return function(*(row[i:i + 3] for i in range(0, members, 3)), *row[members:])

    rows, alone = (ROWS // 2, ROWS // 15) if name.endswith("_r2") else (ROWS, ROWS)
    operands = [random.integers(-1, 5, rows) if part in ("r", "r2")
                else random.integers(-1, 4, rows) if part == "kind"
                else random.choice([-1, 1], rows) if part.endswith("_end")
                else random.integers(-1, 2, (rows, 2)) if contacts  # or they have too few ties
                else random.integers(-2, 3, (rows, 2))
                for part in parts]
    text = "".join(f"{name} {' '.join(map(str, row))}\n" for row in np.column_stack(operands))
    said = [predicates.UNDEFINED if row.startswith("undefined") else int(row.split()[0])
            for row in tool("predicate", text=text).splitlines()]
    assert set(said) >= {-1, 0, 1}
    signs = predicate(*operands)
    assert signs.dtype == np.int8 and signs.tolist() == said
    backwards = [np.asfortranarray(operand, float)[::-1] for operand in operands]
    assert predicate(*backwards).tolist() == said[::-1]
    # Every predicate is unchanged by scaling, but a chord's end and a kind are no lengths.
    thirds = [operand if part.endswith(("_end", "kind"))
              else operand * Fraction(1, 9 if part == "r2" else 3)
              for part, operand in zip(parts, operands)]
    assert predicate(*thirds).tolist() == said
    for forms in (operands, thirds, [operand.tolist() for operand in thirds]):
        singles = [predicate(*row) for row in islice(zip(*forms), alone)]
        assert singles == said[:alone] and {type(sign) for sign in singles} == {int}


def test_arrays_broadcast():
    points = np.random.default_rng(1).integers(-3, 4, (100, 2))
    signs = predicates.orientation((0, 0), points[:, None], points[None, :])
    x, y = points.T
    assert np.array_equal(signs, np.sign(np.outer(x, y) - np.outer(y, x)))
    assert predicates.orientation((0, 0), (1, 0), np.empty((0, 2))).shape == (0,)


def test_large_integers_stay_exact():
    points = np.array([(2**62, 2**62 + 1), (2**62, 2**62), (2**62 + 1, 2**62)])
    assert predicates.orientation((0, 0), (1.0, 1.0), points).tolist() == [1, 0, -1]


def test_geometries():
    left = Point(0, 1)
    assert predicates.orientation(Point(0, 0), (1, 0), left) == 1
    assert predicates.orientation((1, 0), (0, 0), geopandas.GeoSeries([left])).tolist() == [-1]


def test_bad_operands():
    many = np.zeros((10000, 2))
    many[9000, 1] = np.nan
    with pytest.raises(ValueError, match=r"orientation\[9000\]: a number is NaN"):
        predicates.orientation((0, 0), (1, 0), many)
    for x in (0, Fraction(1, 3)):
        with pytest.raises(ValueError, match="NaN or infinite"):
            predicates.orientation((x, 0), (1, 0), (np.inf, 0))
    with pytest.raises(ValueError, match=r"c: expected a pair .* \(3,\)"):
        predicates.orientation((0, 0), (1, 0), (1, 2, 3))
    with pytest.raises(ValueError, match="broadcast"):
        predicates.orientation((0, 0), many[:3], many[:4])
    with pytest.raises(TypeError, match="NoneType"):
        predicates.disk_line((0, 0), None, (0, 0), (1, 0))


def test_bad_contacts():
    point, direction = (predicates.POINT, (0, 0)), (predicates.DIRECTION, (1, 0))
    with pytest.raises(TypeError, match="b: expected a Contact"):
        predicates.contact_along_r2(point, 3, (1, 1), 2)
    for crossing in ((predicates.CROSSING, (1, 1)), predicates.Contact([1, 0], (1, 1))):
        with pytest.raises(TypeError, match="a: a crossing needs two points"):
            predicates.contact_along_r2(crossing, direction, (1, 1), 2)
    assert predicates.contact_along_r2(direction, point, (1, 1), 2) == predicates.UNDEFINED
