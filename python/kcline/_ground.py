"""Problems on the ground: which they are, their way into a plane, and their answers in metres."""
from __future__ import annotations

import math
import re
from dataclasses import replace
from fractions import Fraction
from typing import Any, Optional

import numpy as np

from . import _core
from ._exact import Doubles, Number, exact, fraction, rounded_up
from ._problem import Constraint, PointSet, Problem, Weights
from ._result import Fields, Pair

_METRES = {"km": "1000", "mi": "1609.344", "ft": "0.3048", "m": "1"}


def is_on_ground(problem: Problem) -> bool:
    return any(given is not None and given.crs is not None
               for given in (problem.points, problem.places, problem.centers))


def read_length(radius: Number, on_ground: bool) -> Number:
    """Text may end in a unit.

    >>> read_length("1.5 km", True)
    Fraction(1500, 1)
    """
    match = re.fullmatch(r"(.+?)(km|mi|ft|m)\s*", radius.lower() if isinstance(radius, str) else "")
    if not match:
        return radius
    length = exact("radius", match[1]) * Fraction(_METRES[match[2]])
    if not on_ground:
        raise ValueError("radius: a unit needs GeoPandas points with a coordinate system")
    return length


def _approximate(weights: Weights) -> Optional[Doubles]:
    """Rounded up, and so never to zero."""
    if not isinstance(weights, tuple):
        return weights
    values = (exact("weights", weight) for weight in weights)
    return np.array([rounded_up(value) for value in values])


def _text(value: float) -> str:
    return _core.number("", value)


class Ground:
    """`in_plane` is the problem to solve. `warnings` are for the caller to issue."""

    def __init__(self, problem: Problem) -> None:
        from ._geodesy import System, system_of  # which needs pyproj

        def stated(given: PointSet) -> System:
            if given.crs is None:
                raise ValueError(f"{given.name}: it states no coordinate system, and another "
                                 "argument does; give it as a GeoSeries, and use set_crs")
            return system_of(given.name, given.crs)

        own = stated(problem.points)

        # What is no GeoPandas object cannot state a system, and is in that of the points. So are
        # centers without one, as in the tool.
        def located(given: PointSet, noun: str) -> tuple[str, str, _core.Points, System]:
            borrows = given.crs is None and (given is problem.centers or not given.is_layer)
            system = own if borrows or given is problem.points else stated(given)
            return given.name, noun, given.handle, system

        kind, places, centers = problem.constraint, problem.places, problem.centers
        moved = None if kind == Constraint.DIRECTION else places
        noun = {Constraint.ROUTE: "vertex", Constraint.SITES: "site"}.get(kind, "point")
        self.warnings: list[str] = []
        self.crs: Any = problem.points.crs
        self._problem = problem
        self._euclidean = problem.metric != "linf" and Fraction(problem.metric[1:]) == 2
        self._handle, self.plane, images, sizes = _core.project(
            kind, located(problem.points, "point"), moved and located(moved, noun),
            centers and located(centers, "center"), moved.sizes if moved else [],
            _approximate(problem.weights), problem.outliers, self.warnings)
        self.in_plane = replace(problem, points=problem.points._replace(handle=images[0]))
        if places and images[1]:
            self.in_plane.places = places._replace(handle=images[1], sizes=sizes)
        if centers and images[2]:
            self.in_plane.centers = centers._replace(handle=images[2])

    def tolerance(self, radius: Number) -> Fraction:
        """The default for a claim, which allows for the plane's distortion."""
        return fraction(_core.tolerance(self._handle, radius, self._euclidean))

    def measure(self, answer: _core.Answer, in_plane: Fields, solving: bool) -> Fields:
        (lower, upper), centers, places, heading = _core.measure(
            self._handle, answer, self._euclidean, solving, self._problem.digits, self.warnings)
        if in_plane["status"] == "infeasible":
            upper = in_plane["enclosure"][1]
        line: Optional[tuple[Pair, Pair]] = None
        if in_plane["line"] and centers and math.isfinite(sum(heading)):
            line = centers[0], (_text(heading[0]), _text(heading[1]))
        doubles = [float(fraction(value)) for center in centers for value in center]
        fields = in_plane.copy()
        fields.update({
            "enclosure": (lower, upper), "radius": rounded_up(fraction(upper)), "polynomial": None,
            "line": line, "exact_centers": centers, "centers": np.array(doubles).reshape(-1, 2),
            "places": places if in_plane["places"] else []})
        return fields
