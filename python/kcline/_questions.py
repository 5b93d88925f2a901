"""The four questions."""
from __future__ import annotations

import warnings
from typing import Any, Optional

from . import _core
from ._certificate import Prover
from ._exact import Number
from ._ground import Ground, is_on_ground, read_length
from ._problem import Arguments, Command, Problem, Progress, read_problem
from ._result import Result, Scene


def _scene(problem: Problem) -> Scene:
    places = problem.places
    return Scene(problem.metric, problem.constraint.name.lower(), problem.weights is not None,
                 problem.points.handle, places.handle if places else None,
                 places.sizes if places else [])


def _ask(command: Command, given: Arguments) -> Result:
    problem = read_problem(given)
    ground = Ground(problem) if is_on_ground(problem) else None
    radius, tolerance = read_length(given.radius, ground is not None), given.tolerance
    if ground:
        problem = ground.in_plane
        if command == Command.VERIFY and tolerance is None:
            tolerance = ground.tolerance(radius)
    if problem.places:
        _core.constrain(problem.options, problem.constraint, problem.places.handle,
                        problem.places.sizes)
    points, centers = problem.points.handle, problem.centers.handle if problem.centers else None
    answer = _core.ask(command, points, problem.k, radius, centers, tolerance, problem.options,
                       given.progress)
    fields, scene = _core.describe(answer, points), _scene(problem)
    certifiable = command in (Command.SOLVE, Command.VERIFY) and not ground
    prover = Prover(answer, points, problem.k, problem.options) if certifiable else None
    result = Result(fields, scene, prover=prover)
    if not ground:
        return result
    measured = ground.measure(answer, fields, command == Command.SOLVE)
    for message in ground.warnings:
        warnings.warn(message.replace("warning: ", "", 1), stacklevel=3)
    return Result(measured, scene, ground.crs, ground.plane, result)


def solve(
    points: Any, k: int, *, line: Any = None, direction: Any = None, segment: Any = None,
    route: Any = None, sites: Any = None, weights: Any = None, outliers: Optional[int] = None,
    metric: str = "l2", method: str = "auto", epsilon: Optional[Number] = None, digits: int = 15,
    threads: Optional[int] = None, seed: Optional[int] = None, time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """The least radius for which at most k disks, centered on one line, cover the points.

    >>> solve([(0, 0), (2, 2), (10, 0), (12, 2)], 2).centers.tolist()
    [[1.0, 1.0], [11.0, 1.0]]
    >>> solve([("0.1", 0), ("0.3", 0)], 1).upper
    Fraction(1, 10)
    >>> solve([(0, 3), (4, 1), (50, 50)], 1, route=[[(0, 0), (9, 0)]], outliers=1).labels.tolist()
    [0, 0, -1]

    Args:
        points: an (n, 2) array, a sequence of pairs, or Shapely or GeoPandas points. No number is
            rounded: a float is its binary value, and an int, Fraction, Decimal or str is exact.
            GeoPandas input with a coordinate system is solved on the ground, in metres.
        line: (x1, y1, x2, y2), for centers on the line through two points. With none of this and
            the next four, the line is free.
        direction: (dx, dy), for centers on some line of this direction.
        segment: (x1, y1, x2, y2), for centers on this closed segment.
        route: a list of parts, each a sequence of vertices; or line geometries.
        sites: for centers only at these points.
        weights: one for each point, or the name of a column. A point is covered when its weight
            times its distance is at most the radius.
        outliers: up to so many points may stay uncovered. Like weights, they need a given line, a
            segment, a route or sites.
        metric: "l2", "l1", "linf", or "l" and a decimal of at least 1, as in "l1.5". Routes,
            sites, weights and outliers need "l2".
        method: "auto", "paper" or "quick".
        epsilon: a radius within 1 + epsilon of the least is enough.
        digits: `lower` and `upper` agree to so many significant digits.
        threads: by default, one for each processor. Neither this nor `seed` changes an exact
            radius.
        time_limit: in seconds. A run that it stops gives its best cover and a proven lower bound.
        progress: called now and then with the bounds (lower, upper), as floats. Returning False
            stops the run likewise, and an exception propagates.

    Raises:
        ValueError, TypeError: for bad input.
    """
    return _ask(Command.SOLVE, Arguments(**locals()))


def decide(
    points: Any, k: int, radius: Number, *, line: Any = None, direction: Any = None,
    segment: Any = None, route: Any = None, sites: Any = None, weights: Any = None,
    outliers: Optional[int] = None, metric: str = "l2", method: str = "auto",
    epsilon: Optional[Number] = None, digits: int = 15, threads: Optional[int] = None,
    seed: Optional[int] = None, time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """Whether k closed disks of this radius suffice: `feasible`, and then a cover.

    >>> decide([(0, 0), (6, 8)], 1, 5).feasible, decide([(0, 0), (6, 8)], 1, "4.999").feasible
    (True, False)

    The keywords are those of `solve`, but the answer is exact whatever `epsilon` is. On the ground
    the radius is in metres, or text that ends in km, mi or ft. Where it is exactly the least one
    and no rational cover is at hand, the centers need the slightly larger `upper`. A stop before
    the answer is known raises TimeoutError.
    """
    return _ask(Command.DECIDE, Arguments(**locals()))


def count(
    points: Any, radius: Number, *, line: Any = None, direction: Any = None, segment: Any = None,
    route: Any = None, sites: Any = None, weights: Any = None, outliers: Optional[int] = None,
    metric: str = "l2", method: str = "auto", epsilon: Optional[Number] = None, digits: int = 15,
    threads: Optional[int] = None, seed: Optional[int] = None, time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """The fewest disks of this radius: `count`, which is None if no number of them suffices.

    >>> count([(0, 1), (5, 1), (9, 0)], 2, line=(0, 0, 1, 0)).count
    3
    >>> count([(0, 1), (5, 3)], 2, line=(0, 0, 1, 0)).unreachable
    [1]

    All else is as for `decide`.
    """
    return _ask(Command.COUNT, Arguments(**locals()))


def verify(
    points: Any, k: int, radius: Number, centers: Any = None, *, tolerance: Optional[Number] = None,
    line: Any = None, direction: Any = None, segment: Any = None, route: Any = None,
    sites: Any = None, weights: Any = None, outliers: Optional[int] = None, metric: str = "l2",
    method: str = "auto", epsilon: Optional[Number] = None, digits: int = 15,
    threads: Optional[int] = None, seed: Optional[int] = None, time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """Judges a claimed radius, and centers if given: `verdict`, `reason`, and the right answer.

    >>> [verify([(0, 0), (6, 8)], 1, claim).verdict for claim in (4.9, 5, 5.1)]
    ['invalid', 'optimal', 'suboptimal']

    With the claim R, the least radius r and the relative `tolerance` T, a claim is invalid if
    R(1+T) < r; or if there are more than k centers, they stray more than TR from every admissible
    line, or disks of R(1+T) around them miss a point. Otherwise it is suboptimal if R > r(1+T), and
    else optimal. T is applied exactly and may be 0. It is 1e-9 unless given; on the ground, it is
    what the plane's distortion calls for. All else is as for `decide`.
    """
    return _ask(Command.VERIFY, Arguments(**locals()))
