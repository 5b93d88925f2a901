"""The extension in python/core. Rationals come out as text in base 16, "N" or "N/D"."""
from typing import Any, NewType, Optional, Union

import numpy as np
from numpy.typing import NDArray

from ._geodesy import System
from ._result import Fields, Pair

Points = NewType("Points", object)
Options = NewType("Options", object)
Answer = NewType("Answer", object)
Ground = NewType("Ground", object)
_Doubles = NDArray[np.float64]
# Its name and the noun for one of its points, for messages.
_Located = tuple[str, str, Points, System]


def version() -> str: ...
def number(name: str, value: object, /) -> str: ...
def coordinates(points: Points, /) -> _Doubles: ...


def points(*parts: tuple[str, Union[list[Any], NDArray[Any]], bool]) -> tuple[Points, list[int]]:
    """One set, and the size of each named part of it.

    A part is a list of pairs, or an aligned (n, 2) array: of doubles, with rows that do not run
    backwards, or of contiguous int64. True says that nobody will change it, so that the set may
    keep it in place of a copy."""


def options(
    count: int, weights: Union[None, _Doubles, tuple[Any, ...]], outliers: int, metric: str,
    method: int, epsilon: object, digits: int, threads: int, seed: int, time_limit: float, /
) -> Options:
    """For a free line and `count` points. They serve one question at a time."""


def constrain(options: Options, kind: int, places: Points, sizes: list[int], /) -> None:
    """The places are a direction, two points, a route's vertices, or the sites."""


def ask(
    command: int, points: Points, k: int, radius: object, centers: Optional[Points],
    tolerance: object, options: Options, progress: object, /
) -> Answer: ...


def certify(answer: Answer, points: Points, k: int, options: Options, /) -> str: ...
def describe(answer: Answer, points: Points, /) -> Fields: ...


def project(
    kind: int, points: _Located, places: Optional[_Located], centers: Optional[_Located],
    sizes: list[int], weights: Optional[_Doubles], outliers: int, warnings: list[str], /
) -> tuple[Ground, str, tuple[Points, Optional[Points], Optional[Points]], list[int]]:
    """The problem, its plane for PROJ, the three sets in it, and the sizes of the route's parts.

    There is one weight for each point, and they are contiguous."""


def tolerance(ground: Ground, radius: object, euclidean: bool, /) -> str: ...


def measure(
    ground: Ground, answer: Answer, euclidean: bool, solving: bool, digits: int,
    warnings: list[str], /
) -> tuple[Pair, list[Pair], list[tuple[int, int, float]], tuple[float, float]]:
    """The bounds, the centers in the points' system, their places, and the line's heading."""


def sign(name: str, operands: tuple[Any, ...], /) -> int: ...
def signs(name: str, rows: int, columns: tuple[_Doubles, ...], /) -> NDArray[np.int8]: ...
