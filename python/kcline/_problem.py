"""A question's arguments, checked and in the library's terms."""
from __future__ import annotations

import enum
import operator
import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Callable, NamedTuple, Optional, Union

import numpy as np
from numpy.typing import NDArray

from . import _core, _shapes
from ._exact import (Doubles, Number, as_list, exact, exact_array, is_array, is_private, pairs,
                     rounded_up)
from ._result import Line

Progress = Callable[[float, float], object]
Weights = Union[None, Doubles, tuple[Any, ...]]

_METHODS = ("auto", "paper", "quick")


class Command(enum.IntEnum):
    SOLVE = 0
    DECIDE = 1
    COUNT = 2
    VERIFY = 3


class Constraint(enum.IntEnum):
    """But for the first, each is named after its keyword."""
    FREE = 0
    DIRECTION = 1
    LINE = 2
    SEGMENT = 3
    ROUTE = 4
    SITES = 5


class Arguments(NamedTuple):
    """As the caller gave them."""
    points: Any
    line: Any
    direction: Any
    segment: Any
    route: Any
    sites: Any
    weights: Any
    outliers: Optional[int]
    metric: str
    method: str
    digits: int
    threads: Optional[int]
    seed: Optional[int]
    time_limit: Optional[float]
    progress: Optional[Progress]
    k: int = 1
    epsilon: Optional[Number] = None
    radius: Number = 0
    centers: Any = None
    tolerance: Optional[Number] = None


class PointSet(NamedTuple):
    name: str
    handle: _core.Points
    sizes: list[int]  # of its parts
    is_layer: bool
    crs: Any  # that it states, or None


@dataclass
class Problem:
    points: PointSet
    constraint: Constraint
    places: Optional[PointSet]  # a direction, two points, a route's vertices or the sites
    centers: Optional[PointSet]
    weights: Weights
    outliers: int
    k: int
    metric: str
    digits: int
    options: _core.Options


def _integer(name: str, value: Any) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name}: expected an integer, but got {type(value).__name__}") from None


def _size(name: str, value: Any) -> int:
    """None is 0, and any more than the memory can hold are all alike."""
    size = 0 if value is None else _integer(name, value)
    if size < 0:
        raise ValueError(f"{name}: must not be negative")
    return min(size, sys.maxsize)


def _positive(name: str, value: Any) -> int:
    """What is too small becomes 0, which the library refuses in its own words."""
    return min(max(_integer(name, value), 0), sys.maxsize)


def _word(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name}: expected a str, but got {type(value).__name__}")
    return value.lower()


def _point_set(name: str, given: Any, *parts: tuple[str, Any]) -> PointSet:
    read = [(label, pairs(label, part), part) for label, part in parts]
    handle, sizes = _core.points(*[(label, xy, is_private(xy, part)) for label, xy, part in read])
    is_layer = _shapes.is_layer(given)
    return PointSet(name, handle, sizes, is_layer, given.crs if is_layer else None)


def _coordinates(name: str, given: Any) -> tuple[Any, Optional[NDArray[np.intp]]]:
    """Takes them out of geometries. Also gives the features' sizes, if some are MultiPoints."""
    values = given if is_array(given) or _shapes.is_shape(given) else as_list(name, given)
    shapes = _shapes.shapes_in(values)
    return (values, None) if shapes is None else _shapes.points_of(name, shapes)


def _read_points(name: str, given: Any) -> PointSet:
    return _point_set(name, given, (name, _coordinates(name, given)[0]))


def _depth(value: Any) -> int:
    """Of its nesting: 1 for a pair, and more for a part of a route."""
    if _shapes.is_shape(value) or _shapes.is_layer(value):
        return 2
    if isinstance(value, (list, tuple)):
        return 1 + (_depth(value[0]) if value else 1)
    return int(getattr(value, "ndim", 0))


def _read_route(given: Any) -> PointSet:
    items = _shapes.shapes_in(given)
    if items is None and _depth(given) == 2 and is_array(given):
        return _read_points("route", given)
    if items is None:
        items = as_list("route", given)
        if _depth(items) == 2 and items:
            return _read_points("route", items)
    parts = []
    for i, item in enumerate(items):
        name = "route" if item is given else f"route[{i}]"
        if item is None or _shapes.is_shape(item):
            parts += [(name, line) for line in _shapes.lines_of(name, item)]
        elif _shapes.is_layer(item):
            raise TypeError(f"{name}: its coordinate system would be lost in a list; give the "
                            "whole route as one GeoSeries of lines")
        else:
            parts.append((name, _coordinates(name, item)[0]))
    return _point_set("route", given, *parts)


def _read_ends(name: str, given: Any, count: int) -> PointSet:
    """`count` points, as a row of numbers, as pairs, or as geometries."""
    if isinstance(given, Line):
        raise TypeError(f"{name}: a result's line is a point and a direction, and not two points")
    shapes = _shapes.shapes_in(given)
    if shapes is None:
        ends = exact_array(name, given).ravel()
    elif len(shapes) == 1 and "Line" in getattr(shapes[0], "geom_type", ""):
        ends = np.concatenate(_shapes.lines_of(name, shapes[0])).ravel()
    else:
        ends = _shapes.points_of(name, shapes).xy.ravel()
    if ends.size != 2 * count:
        form = "(x1, y1, x2, y2)" if count > 1 else "(dx, dy)"
        raise ValueError(f"{name}: expected {2 * count} numbers, {form}, but got {ends.size}")
    return _point_set(name, given, (name, ends.reshape(count, 2)))


def _read_constraint(given: Arguments) -> tuple[Constraint, Optional[PointSet]]:
    values = (None, given.direction, given.line, given.segment, given.route, given.sites)
    kinds = [Constraint(kind) for kind, value in enumerate(values) if value is not None]
    if not kinds:
        return Constraint.FREE, None
    kind, name = kinds[0], kinds[0].name.lower()
    if len(kinds) > 1:
        raise ValueError(f"give {name} or {kinds[1].name.lower()}, not both")
    if kind == Constraint.ROUTE:
        return kind, _read_route(given.route)
    if kind == Constraint.SITES:
        return kind, _read_points(name, given.sites)
    return kind, _read_ends(name, values[kind], 1 if kind == Constraint.DIRECTION else 2)


def _read_weights(given: Arguments, feature_sizes: Optional[NDArray[np.intp]]) -> Weights:
    values = given.weights
    if values is None:
        return None
    if isinstance(values, str) and hasattr(given.points, "columns"):
        if values not in given.points.columns:
            raise ValueError(f"weights: the points have no column {values!r}")
        values = given.points[values]
    array = exact_array("weights", values if is_array(values) else as_list("weights", values))
    if array.ndim != 1:
        raise ValueError(f"weights: expected an array of shape (n,), but got {array.shape}")
    if feature_sizes is not None and len(array) == len(feature_sizes):
        array = array.repeat(feature_sizes)
    # A copy, since the ground reads them again after the solver has run without the GIL.
    return array.copy() if array.dtype == np.float64 else tuple(array.tolist())


def _seconds(value: object) -> float:
    """Zero is no limit, so nothing else may round to it."""
    seconds = Fraction(0) if value is None else exact("time_limit", value)
    return -1.0 if seconds < 0 else min(rounded_up(seconds), sys.float_info.max)


def read_problem(given: Arguments) -> Problem:
    k, digits = _positive("k", given.k), _positive("digits", given.digits)
    metric, method = _word("metric", given.metric), _word("method", given.method)
    outliers = _size("outliers", given.outliers)
    seed = 0 if given.seed is None else _integer("seed", given.seed)
    if method not in _METHODS:
        raise ValueError(f"method: must be one of {', '.join(_METHODS)}, but got {method!r}")
    if not 0 <= seed < 2**64:
        raise ValueError("seed: must be from 0 to 2**64 - 1")
    if given.progress is not None and not callable(given.progress):
        raise TypeError(f"progress: expected a function, but got {type(given.progress).__name__}")
    coordinates, feature_sizes = _coordinates("points", given.points)
    points = _point_set("points", given.points, ("points", coordinates))
    weights = _read_weights(given, feature_sizes)
    options = _core.options(
        points.sizes[0], weights, outliers, metric, _METHODS.index(method),
        0 if given.epsilon is None else given.epsilon, digits, _size("threads", given.threads),
        seed, _seconds(given.time_limit))
    centers = None if given.centers is None else _read_points("centers", given.centers)
    return Problem(points, *_read_constraint(given), centers, weights, outliers, k, metric, digits,
                   options)
