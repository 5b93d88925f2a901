"""The docstrings and the manual's examples are true."""
import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import kcline

MY_SOLVER = """
import numpy as np

def solve_on_x_axis(points, k):
    def centers(radius):
        half = np.sqrt(radius**2 - points[:, 1]**2)
        chosen = []
        for last, first in sorted(zip(points[:, 0] + half, points[:, 0] - half)):
            if not chosen or first > chosen[-1][0]:
                chosen.append((last, 0))
        return chosen

    low, high = abs(points[:, 1]).max(), 99.0
    if len(centers(low)) <= k:
        return low, centers(low)
    for _ in range({steps}):
        middle = (low + high) / 2
        low, high = (low, middle) if len(centers(middle)) <= k else (middle, high)
    return high, centers(high)
"""


def test_docstrings():
    names = ["kcline", *(found.name for found in pkgutil.iter_modules(kcline.__path__, "kcline."))]
    failed, attempted = zip(*(doctest.testmod(importlib.import_module(name)) for name in names))
    assert sum(failed) == 0 and sum(attempted) > 30


def test_the_manual(root, monkeypatch):
    monkeypatch.chdir(root)
    failed, attempted = doctest.testfile("doc/python.md", module_relative=False)
    assert failed == 0 and attempted > 10


@pytest.mark.parametrize("steps, outcome", [(60, "200 passed"), (30, "suboptimal")])
def test_the_manuals_pytest_tells_a_good_solver_from_a_bad_one(steps, outcome, root, tmp_path):
    test = re.search(r"# test_my_solver.py.*?(?=```)", (root / "doc/python.md").read_text(), re.S)
    (tmp_path / "test_my_solver.py").write_text(test[0])
    (tmp_path / "my_solver.py").write_text(MY_SOLVER.format(steps=steps))
    done = subprocess.run([sys.executable, "-m", "pytest", "-x"], cwd=tmp_path, capture_output=True,
                          text=True)
    assert outcome in done.stdout and (done.returncode == 0) == (steps == 60)


def test_the_types_are_installed():
    folder = Path(kcline.__file__).parent
    assert (folder / "py.typed").exists() and (folder / "_core.pyi").exists()
