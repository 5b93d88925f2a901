"""result.certificate(). The checker and the proofs themselves are tested in tests/certificate."""
import json
import pickle
import runpy
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import geopandas
import numpy as np
import pytest

import kcline

POINTS = np.random.default_rng(3).random((200, 2)) * (9, 2)


@pytest.fixture(scope="module")
def prove(root):
    checker = runpy.run_path(str(root / "examples/check_certificate.py"))["Checker"]
    rows = [[str(Fraction(value)) for value in point] for point in POINTS.tolist()]
    return lambda result: checker(json.loads(json.dumps(result.certificate())), rows).prove()


@pytest.mark.parametrize("keywords, question", [
    ({}, "metric l2 and centers on any line"),
    ({"metric": "l1", "direction": (3, "-1/3")}, "l1 and centers on a line of direction (3, -1/3)"),
    ({"metric": "linf", "line": (0, 1, 0.5, 1)}, "the line through (0, 1) and (0.5, 1)"),
    ({"epsilon": 0.01}, "200 points, k = 3")])
def test_the_checker_accepts_it(keywords, question, prove):
    assert question in prove(kcline.solve(POINTS, 3, **keywords))


def test_verify_certifies_the_right_answer(prove):
    assert prove(kcline.verify(POINTS, 3, 99)) == prove(kcline.solve(POINTS, 3))


def test_a_stopped_run_certifies_its_own_bounds(prove):
    result = kcline.solve(POINTS, 3, progress=lambda *bounds: False)
    proof = result.certificate()
    assert result.status == "stopped" and result.lower > 0 and "proven" in prove(result)
    assert (Fraction(proof["lower"]), Fraction(proof["upper"])) == (result.lower, result.upper)


def test_or_says_that_it_cannot():
    with pytest.raises(TimeoutError):
        kcline.solve(POINTS, 3, time_limit=1e-12).certificate()


def test_it_is_the_tools(tool, tmp_path):
    text = "".join(f"{x.hex()} {y.hex()}\n" for x, y in POINTS.tolist())
    tool("solve", "-k", 3, "--format", "json", "--certificate", tmp_path / "proof", "-", text=text)
    assert kcline.solve(POINTS, 3).certificate() == json.loads((tmp_path / "proof").read_text())


def test_threads_may_share_a_result():
    result = kcline.solve(POINTS, 5)
    with ThreadPoolExecutor(4) as pool:
        proofs = list(pool.map(lambda _: result.certificate(), range(16)))
    assert proofs == [result.certificate()] * 16


@pytest.mark.parametrize("ask, named", [
    (lambda: kcline.solve(POINTS, 2, metric="l3", digits=3), "Lp"),
    (lambda: kcline.solve(POINTS, 2, segment=(0, 0, 1, 1)), "segments"),
    (lambda: kcline.solve(POINTS, 2, route=[[(0, 0), (1, 1)]]), "routes"),
    (lambda: kcline.solve(POINTS, 2, line=(0, 0, 1, 0), outliers=1), "outliers"),
    (lambda: kcline.solve(POINTS, 2, line=(0, 0, 1, 0), weights=POINTS[:, 0]), "weights"),
    (lambda: kcline.decide(POINTS, 2, 9), "decide"),
    (lambda: kcline.count(POINTS, 0.1), "count"),
    (lambda: kcline.solve(geopandas.GeoSeries.from_xy(*POINTS.T / 9, crs=4326), 2), "the ground"),
    (lambda: pickle.loads(pickle.dumps(kcline.solve(POINTS, 2))), "pickled")])
def test_what_has_none_is_named(ask, named):
    result = ask()
    with pytest.raises(ValueError, match=named):
        result.certificate()
