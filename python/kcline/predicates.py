"""Exact geometric predicates under L2, for single points and for arrays.

A point is a pair (x, y), or an array of shape (..., 2). A radius or a chord's end is a number, or
an array. Arrays broadcast as in NumPy and give an array of int8; single values give an int. No
number is rounded, as in `kcline.solve`.

>>> orientation((0, 0), (1, 0), [(5, 1), (5, 0), (5, -1e-300)]).tolist()
[1, 0, -1]

A line is a point `o` and a direction `d` of any length. All circles of one call have the radius
`r`. "A against B" is the sign of A - B. "The crossing of p and q" is the common point of their
circles to the left of the way from p to q; tangent circles have one point, which serves for both.

The answer is UNDEFINED, which is 2, if the question is about something that does not exist: a
negative radius, the direction (0, 0), a crossing of equal points or of circles that are apart, or
what a function names. So where that can occur, test with `== POSITIVE` and not with `> 0`. NaN and
infinity raise ValueError.
"""
from __future__ import annotations

from typing import Any

from ._signs import signs_of

__all__ = [
    "NEGATIVE", "ZERO", "POSITIVE", "UNDEFINED", "FIRST", "LAST", "orientation", "in_circle",
    "compare_distances", "compare_distance_radius", "disk_line", "compare_chord_ends",
    "compare_bisectors", "compare_hyperbolas", "compare_crossings_along",
    "compare_crossings_around", "crossing_side"]

NEGATIVE, ZERO, POSITIVE, UNDEFINED = -1, 0, 1, 2
FIRST, LAST = -1, 1  # the ends of a chord, in the line's direction


def orientation(a: Any, b: Any, c: Any) -> Any:
    """1 if a, b, c turn left, -1 if they turn right, and 0 if they are collinear.

    >>> orientation((0, 0), ("0.1", "0.3"), (1, 3)), orientation((0, 0), (0.1, 0.3), (1, 3))
    (0, 1)
    """
    return signs_of("orientation", a=a, b=b, c=c)


def in_circle(a: Any, b: Any, c: Any, p: Any) -> Any:
    """1 if p is inside the circle through a, b, c, which turn left; 0 on it, and -1 outside.

    If they turn right the sign is the opposite. Collinear a, b, c have their line as the circle.

    >>> in_circle((5, 0), (0, 5), (-5, 0), [(0, 0), (3, 4), (4, 4)]).tolist()
    [1, 0, -1]
    """
    return signs_of("in_circle", a=a, b=b, c=c, p=p)


def compare_distances(a: Any, b: Any, p: Any, q: Any) -> Any:
    """The distance from a to b against that from p to q.

    >>> compare_distances((0, 0), (3, 4), (1, 1), (1, 6))
    0
    """
    return signs_of("compare_distances", a=a, b=b, p=p, q=q)


def compare_distance_radius(a: Any, b: Any, r: Any) -> Any:
    """The distance from a to b against r.

    >>> compare_distance_radius((0, 0), (3, 4), [4, 5, 6, -1]).tolist()
    [1, 0, -1, 2]
    """
    return signs_of("compare_distance_radius", a=a, b=b, r=r)


def disk_line(p: Any, r: Any, o: Any, d: Any) -> Any:
    """1 if the disk around p cuts a chord from the line, 0 if it touches, and -1 if it misses.

    >>> disk_line([(0, 1), (0, 2), (0, 3)], 2, (0, 0), (1, 0)).tolist()
    [1, 0, -1]
    """
    return signs_of("disk_line", p=p, r=r, o=o, d=d)


def compare_chord_ends(p: Any, p_end: Any, q: Any, q_end: Any, r: Any, o: Any, d: Any) -> Any:
    """Along the line, an end (FIRST or LAST) of the chord of p's circle against an end of q's.

    UNDEFINED if a circle misses the line, or an end is neither.

    >>> compare_chord_ends((0, 3), LAST, (7, 4), FIRST, 5, (0, 0), (1, 0))
    0
    """
    return signs_of("compare_chord_ends", p=p, p_end=p_end, q=q, q_end=q_end, r=r, o=o, d=d)


def compare_bisectors(a: Any, b: Any, p: Any, q: Any, o: Any, d: Any) -> Any:
    """Along the line, its point that is as far from a as from b, against that for p and q.

    UNDEFINED if a pair is equal or square to the line.

    >>> compare_bisectors((0, 1), (2, 1), (0, 5), (4, 5), (0, 0), (1, 0))
    -1
    """
    return signs_of("compare_bisectors", a=a, b=b, p=p, q=q, o=o, d=d)


def compare_hyperbolas(a: Any, b: Any, p: Any, q: Any, o: Any, d: Any) -> Any:
    """The same two points of the line as in `compare_bisectors`, by their distances from a and p.

    >>> compare_hyperbolas((0, 4), (6, 4), (10, 3), (18, 3), (0, 0), (1, 0))
    0
    """
    return signs_of("compare_hyperbolas", a=a, b=b, p=p, q=q, o=o, d=d)


def compare_crossings_along(a: Any, b: Any, p: Any, q: Any, r: Any, d: Any) -> Any:
    """The crossing of a and b against that of p and q, along the direction d.

    >>> compare_crossings_along((0, 0), (6, 0), (0, 0), (8, 0), 5, (0, 1))
    1
    """
    return signs_of("compare_crossings_along", a=a, b=b, p=p, q=q, r=r, d=d)


def compare_crossings_around(a: Any, b: Any, p: Any, q: Any, r: Any, o: Any) -> Any:
    """The same two crossings by their angle around o, counterclockwise from the x-axis.

    A crossing at o itself comes before every other.

    >>> compare_crossings_around((0, 0), (8, 0), (0, 0), (6, 0), 5, (0, 0))
    -1
    """
    return signs_of("compare_crossings_around", a=a, b=b, p=p, q=q, r=r, o=o)


def crossing_side(p: Any, q: Any, r: Any, o: Any, d: Any) -> Any:
    """1 if the crossing of p and q is to the left of the line, and 0 if it is on it.

    >>> crossing_side((0, 0), (6, 0), 5, (0, 4), (1, 0))
    0
    """
    return signs_of("crossing_side", p=p, q=q, r=r, o=o, d=d)
