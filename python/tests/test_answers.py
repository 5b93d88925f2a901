"""The answers are the known ones, and the tool's."""
import json
import random
from fractions import Fraction

import pytest

import kcline

THREE = [(0, 0), (2, 2), (10, 0)]
LINE = (0, 1, 1, 1)


def test_known_radii(root):
    rows = [row.split() for row in (root / "tests/api/known.txt").read_text().splitlines()
            if row and not row.startswith("#")]
    assert len(rows) > 90
    for name, metric, k, _, kind, *rest in rows:
        size = {"free": 0, "direction": 2, "line": 4}[kind]
        constraint = {kind: rest[:size]} if size else {}
        known, digits, *numbers = rest[size:]
        result = kcline.solve(zip(numbers[::2], numbers[1::2]), int(k), metric=metric,
                              digits=int(digits) + 2, **constraint)
        slack = Fraction(known) / 10 ** int(digits)
        assert result.lower - slack <= Fraction(known) <= result.upper + slack, name
        assert result.upper - result.lower <= result.upper / 10 ** (int(digits) + 2), name


def draw_problem(seed, folder):
    """The points as a table, the keywords, and the same as the tool's options."""
    draw = random.Random(seed)

    def pairs(count):
        return [(draw.randint(-20, 20), draw.randint(-20, 20)) for _ in range(count)]

    points, weights = pairs(12), [Fraction(draw.randint(0, 9), 3) for _ in range(12)]
    kind = ["free", "direction", "line", "segment", "route", "sites"][seed % 6]
    keywords = {"direction": {kind: (3, draw.randint(-5, 5))}, "free": {},
                "route": {kind: [pairs(4), pairs(2)]}, "sites": {kind: pairs(6)},
                }.get(kind, {kind: (0, 1, 30, draw.randint(-9, 9))})
    if kind in ("route", "sites"):
        parts = keywords[kind] if kind == "route" else [keywords[kind]]
        rows = "".join(f"{i},{x},{y}\n" for i, part in enumerate(parts) for x, y in part)
        (folder / "places.csv").write_text("part,x,y\n" + rows)
        options = [f"--{kind}={folder}/places.csv"]
    else:
        options = [f"--{name}={','.join(map(str, value))}" for name, value in keywords.items()]
    if seed % 6 > 1 and seed % 12 > 6:
        keywords.update(weights=weights, outliers=2)
        options += ["--weight=w", "--outliers=2"]
    elif seed % 6 < 4:
        extra = draw.choice([{"metric": "l1"}, {"metric": "linf"}, {"metric": "l3"},
                             {"method": "paper", "seed": 2**64 - 1}, {"epsilon": "0.1"}])
        keywords.update(extra)
        options += [f"--{name}={value}" for name, value in extra.items()]
    table = "x,y,w\n" + "".join(f"{x},{y},{w}\n" for (x, y), w in zip(points, weights))
    return points, table, keywords, options


def fractions(pair):
    return tuple(map(Fraction, pair))


@pytest.mark.parametrize("seed", range(48))
def test_all_of_a_result_is_the_tools(seed, tool, tmp_path):
    points, table, keywords, options = draw_problem(seed, tmp_path)
    result = kcline.solve(points, 3, digits=20, **keywords)
    said = json.loads(tool("solve", "-k3", "--digits=20", "--format=json", "--labels", *options,
                           "-", text=table))
    radius = said["radius"]
    assert result.status == said["status"]
    assert (result.lower, result.upper) == fractions((radius["lower"], radius["upper"]))
    assert result.lower <= result.radius <= result.upper * (1 + Fraction(1, 2**51))
    assert (result.polynomial or []) == [int(term) for term in radius.get("polynomial", [])]
    assert result.exact_centers == [fractions(center) for center in said["centers"]]
    assert result.centers.tolist() == [[float(x), float(y)] for x, y in result.exact_centers]
    assert result.labels.tolist() == [-1 if label is None else label for label in said["labels"]]
    assert (result.support, result.outliers) == (said["support"], said.get("outliers", []))
    assert result.line == (tuple(map(fractions, said["line"].values())) if "line" in said else None)
    assert result.places == [
        (at.get("part", at.get("site")), at.get("segment", 0), float(at.get("along", 0)))
        for at in said.get("places", [])]


def test_decide_is_exact_at_the_least_radius():
    yes, no = (kcline.decide([(0, 0), (6, 8)], 1, 5 - gap) for gap in (0, Fraction(1, 10**400)))
    assert (yes.feasible, yes.status, yes.count, bool(yes)) == (True, "feasible", 1, True)
    assert (yes.exact_centers, yes.upper, yes.verdict) == ([(3, 4)], 5, None)
    assert (no.feasible, no.status, no.count, bool(no)) == (False, "infeasible", None, False)
    assert (no.centers.shape, no.labels.tolist()) == ((0, 2), [-1, -1])
    assert (no.line, no.outliers) == (None, [])


def test_count():
    assert [kcline.count(THREE, radius, line=LINE).count for radius in (6, 2, 1)] == [1, 2, 3]
    short = kcline.count(THREE, "0.9", line=(0, 0, 1, 0))
    assert (short.count, short.unreachable, short.outliers) == (None, [1], [])
    assert kcline.count(THREE, 0, line=LINE, outliers=3).count == 0


@pytest.mark.parametrize("claim, centers, tolerance, verdict", [
    (2**0.5, None, None, "optimal"),
    (2**0.5, None, 0, "suboptimal"),
    (1.4, None, None, "invalid"),
    (1.4, None, "0.02", "optimal"),
    (2**0.5, [(10, 1), (1, 1)], None, "optimal"),
    (2**0.5, [(10, 1), (1, 1.001)], None, "invalid"),
    (2**0.5, [], None, "invalid"),
])
def test_verify(claim, centers, tolerance, verdict):
    result = kcline.verify(THREE, 2, claim, centers, line=LINE, tolerance=tolerance)
    assert (result.verdict, bool(result)) == (verdict, verdict == "optimal")
    assert result.reason and result.polynomial == [-2, 0, 1]


def test_the_most_digits_pass_pythons_limit_on_integer_text():
    result = kcline.solve(THREE, 2, line=LINE, digits=100000)
    assert result.lower**2 < 2 < result.upper**2
    assert (result.upper - result.lower) * 10**100000 <= result.upper


def test_version(tool):
    assert kcline.__version__ in tool("--version").split()
