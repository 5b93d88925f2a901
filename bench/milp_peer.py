"""What a careful user writes for a route: bisection on the radius over an integer set cover.

It works in plain doubles, takes the options of `kcline solve` that the real cases need, and prints
the radius under the same JSON key. The points are a CSV table with a header.
"""

import argparse
import csv
import json
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix, hstack, identity

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

RELATIVE_WIDTH = 1e-11
SOLVED, INFEASIBLE = 0, 2


@dataclass(frozen=True)
class Problem:
    """A place on the route is a segment's offset plus a fraction of it; parts lie 1 apart."""

    k: int
    outliers: int
    weights: Floats
    offsets: Floats
    lengths: Floats
    # A row for each point and a column for each segment: the foot, and the distance to it.
    along: Floats
    across: Floats


def read_parts(arguments: argparse.Namespace) -> list[Floats]:
    if arguments.sites:
        sites = np.unique(np.loadtxt(arguments.sites, ndmin=2), axis=0)
        return [site.reshape(1, 2) for site in sites]
    rows = re.findall(r"\(([^()]*)\)", Path(arguments.route).read_text())
    return [np.array(row.replace(",", " ").split(), dtype=float).reshape(-1, 2) for row in rows]


def read_problem(arguments: argparse.Namespace) -> Problem:
    with open(arguments.file, newline="") as file:
        rows = list(csv.DictReader(file))
    x_name, y_name = arguments.columns.split(",")
    points = np.array([complex(float(row[x_name]), float(row[y_name])) for row in rows])
    weights: Floats = np.array([float(row[arguments.weight]) if arguments.weight else 1.0
                                for row in rows])
    paths = [part[:, 0] + 1j * part[:, 1] for part in read_parts(arguments)]
    paths = [path if len(path) > 1 else path.repeat(2) for path in paths]
    starts = np.concatenate([path[:-1] for path in paths])
    steps = np.concatenate([np.diff(path) for path in paths])
    part_numbers = np.repeat(np.arange(len(paths)), [len(path) - 1 for path in paths])
    turned = (points[:, None] - starts) * np.exp(-1j * np.angle(steps))
    offsets: Floats = (np.arange(len(starts)) + part_numbers).astype(np.float64)
    return Problem(arguments.k, arguments.outliers, weights, offsets, np.abs(steps),
                   turned.real, np.abs(turned.imag))


def chords(problem: Problem, radius: float) -> tuple[Indices, Floats, Floats]:
    """Each chord's point and its two ends. One that passes a vertex is a single chord."""
    with np.errstate(divide="ignore", invalid="ignore"):
        reach = np.where(problem.weights > 0, radius / problem.weights, np.inf)
        half = np.sqrt(reach[:, None] ** 2 - problem.across**2)
    low, high = problem.along - half, problem.along + half
    point, segment = np.nonzero((low <= problem.lengths) & (high >= 0))
    low, high, length = low[point, segment], high[point, segment], problem.lengths[segment]
    with np.errstate(divide="ignore", invalid="ignore"):
        start = problem.offsets[segment] + np.where(low <= 0, 0, low / length)
        end = problem.offsets[segment] + np.where(high >= length, 1, high / length)
    first = np.ones(len(point), dtype=bool)
    first[1:] = (point[1:] != point[:-1]) | (start[1:] > end[:-1])
    return point[first], start[first], end[np.roll(first, -1)]


def coverage(problem: Problem, radius: float) -> Flags:
    """A column of the covered points for each place where a chord ends right after one starts."""
    point, start, end = chords(problem, radius)
    ends = np.sort(end)
    begun = np.searchsorted(np.sort(start), ends, side="right")
    places = ends[np.diff(begun, prepend=0) > 0]
    matrix = np.zeros((len(problem.weights), len(places)), dtype=bool)
    for row, first, past in zip(point, np.searchsorted(places, start),
                                np.searchsorted(places, end, side="right")):
        matrix[row, first:past] = True
    return matrix


def is_enough(problem: Problem, radius: float) -> bool:
    """The unknowns say which places get a center, and then which points are left out."""
    matrix = coverage(problem, radius)
    points, places = matrix.shape
    if points - np.count_nonzero(matrix.any(axis=1)) > problem.outliers:
        return False
    is_place = np.repeat([1, 0], [places, points])
    constraints = [
        LinearConstraint(hstack([csr_matrix(matrix, dtype=float), identity(points)]), lb=1),
        LinearConstraint([is_place, 1 - is_place], ub=[problem.k, problem.outliers]),
    ]
    result = milp(np.zeros(len(is_place)), constraints=constraints, integrality=1,
                  bounds=Bounds(0, 1))
    if result.status not in (SOLVED, INFEASIBLE):
        raise RuntimeError(result.message)
    return bool(result.status == SOLVED)


def least_radius(problem: Problem) -> float:
    # One center at the first vertex covers every point.
    high = float(np.max(problem.weights * np.hypot(problem.along[:, 0], problem.across[:, 0])))
    low = 0.0
    if is_enough(problem, low):
        return low
    while high - low > RELATIVE_WIDTH * high:
        middle = (low + high) / 2
        low, high = (low, middle) if is_enough(problem, middle) else (middle, high)
    return high


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("-k", type=int, required=True)
    places = parser.add_mutually_exclusive_group(required=True)
    places.add_argument("--route", help="WKT")
    places.add_argument("--sites", help="rows of 'x y'")
    parser.add_argument("--metric", choices=["l2"])
    parser.add_argument("--columns", default="x,y")
    parser.add_argument("--weight")
    parser.add_argument("--outliers", type=int, default=0)
    radius = least_radius(read_problem(parser.parse_args()))
    print(json.dumps({"radius": {"decimal": repr(radius)}}))


if __name__ == "__main__":
    main()
