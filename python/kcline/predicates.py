"""Exact geometric predicates under L2, for single points and for arrays.

A point is a pair (x, y), or an array of shape (..., 2). A radius or a chord's end is a number, or
an array. Arrays broadcast as in NumPy and give an array of int8; single values give an int. No
number is rounded, as in `kcline.solve`.

>>> orientation((0, 0), (1, 0), [(5, 1), (5, 0), (5, -1e-300)]).tolist()
[1, 0, -1]

A line is a point `o` and a direction `d` of any length. All circles of one call have the radius
`r`. "A against B" is the sign of A - B. "The crossing of p and q" is the common point of their
circles to the left of the way from p to q; tangent circles have one point, which serves for both.
A function whose name ends in _r2 takes the square of the radius.

The answer is UNDEFINED, which is 2, if the question is about something that does not exist: a
negative radius, the direction (0, 0), a crossing of equal points or of circles that are apart, or
what a function names. So where that can occur, test with `== POSITIVE` and not with `> 0`. NaN and
infinity raise ValueError.
"""
from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ._signs import signs_of

__all__ = [
    "NEGATIVE", "ZERO", "POSITIVE", "UNDEFINED", "FIRST", "LAST", "orientation", "in_circle",
    "compare_distances", "compare_distance_radius", "disk_line", "compare_chord_ends",
    "compare_bisectors", "compare_hyperbolas", "compare_crossings_along",
    "compare_crossings_around", "crossing_side", "compare_distance_radius_r2", "disk_line_r2",
    "compare_chord_ends_r2", "compare_crossings_along_r2", "compare_crossings_around_r2",
    "crossing_side_r2", "RIGHT", "CROSSING", "LEFT", "POINT", "DIRECTION", "Contact",
    "contact_side_r2", "compare_contacts_around_r2", "contact_along_r2",
    "compare_contact_chords_r2"]

NEGATIVE, ZERO, POSITIVE, UNDEFINED = -1, 0, 1, 2
FIRST, LAST = -1, 1  # the ends of a chord, in the line's direction
RIGHT, CROSSING, LEFT, POINT, DIRECTION = -1, 0, 1, 2, 3  # the kinds of Contact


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


def compare_distance_radius_r2(a: Any, b: Any, r2: Any) -> Any:
    """As `compare_distance_radius`. With 4 * r2 it is 0 if the circles around a and b touch.

    >>> compare_distance_radius_r2((0, 0), (1, 1), [1, 2, 3, -1]).tolist()
    [1, 0, -1, 2]
    """
    return signs_of("compare_distance_radius_r2", a=a, b=b, r2=r2)


def disk_line_r2(p: Any, r2: Any, o: Any, d: Any) -> Any:
    """As `disk_line`.

    >>> disk_line_r2((0, 1), "1/2", (0, 0), (1, 1))
    0
    """
    return signs_of("disk_line_r2", p=p, r2=r2, o=o, d=d)


def compare_chord_ends_r2(p: Any, p_end: Any, q: Any, q_end: Any, r2: Any, o: Any, d: Any) -> Any:
    """As `compare_chord_ends`.

    >>> compare_chord_ends_r2((0, 1), LAST, (3, 2), FIRST, 5, (0, 0), (1, 0))
    0
    """
    return signs_of("compare_chord_ends_r2", p=p, p_end=p_end, q=q, q_end=q_end, r2=r2, o=o, d=d)


def compare_crossings_along_r2(a: Any, b: Any, p: Any, q: Any, r2: Any, d: Any) -> Any:
    """As `compare_crossings_along`.

    >>> compare_crossings_along_r2((0, 0), (2, 0), (0, 1), (4, 1), 5, (0, 1))
    0
    """
    return signs_of("compare_crossings_along_r2", a=a, b=b, p=p, q=q, r2=r2, d=d)


def compare_crossings_around_r2(a: Any, b: Any, p: Any, q: Any, r2: Any, o: Any) -> Any:
    """As `compare_crossings_around`.

    >>> compare_crossings_around_r2((0, 0), (4, 0), (0, 0), (2, 0), 5, (0, 0))
    -1
    """
    return signs_of("compare_crossings_around_r2", a=a, b=b, p=p, q=q, r2=r2, o=o)


def crossing_side_r2(p: Any, q: Any, r2: Any, o: Any, d: Any) -> Any:
    """As `crossing_side`.

    >>> crossing_side_r2((0, 0), (2, 0), 2, (0, 1), (1, 0))
    0
    """
    return signs_of("crossing_side_r2", p=p, q=q, r2=r2, o=o, d=d)


class Contact(NamedTuple):
    """A condition on a directed line. Each member may be an array, and a plain tuple will do.

    The line touches the circle around p with p on its RIGHT or LEFT, passes through the CROSSING
    of p and q or through the POINT p, or has the DIRECTION p.

    "The line of a and b" has contact a and then, not before it, b. It is UNDEFINED if a is a
    direction; if both have the same crossing, point or center; if one is a tangent and the other
    lies strictly inside its circle; or for tangents on opposite sides of circles that overlap.
    """
    kind: Any
    p: Any
    q: Any = None


def _members(**contacts: Any) -> dict[str, Any]:
    members = {}
    for name, contact in contacts.items():
        if not isinstance(contact, (tuple, list)) or len(contact) not in (2, 3):
            raise TypeError(f"{name}: expected a Contact, (kind, p) or (kind, p, q)")
        kind, p, q = Contact(*contact)
        if q is None and (kind == CROSSING if type(kind) is int else CROSSING in np.ravel(kind)):
            raise TypeError(f"{name}: a crossing needs two points")
        members.update({f"{name}_kind": kind, f"{name}_p": p,
                        f"{name}_q": (0.0, 0.0) if q is None else q})
    return members


def contact_side_r2(a: Any, b: Any, c: Any, r2: Any) -> Any:
    """0 if the line of a and b has contact c too, and 1 if it would have to move left for that.

    If c is a direction: 1 if it points to the left of the line, and 0 if it is parallel.

    >>> crossings = [(CROSSING, (x, 0), (x + 1, 0)) for x in (0, 3, 7)]
    >>> contact_side_r2(*crossings, 2)
    0
    >>> contact_side_r2(*crossings[:2], Contact([LEFT, RIGHT], (5, 1)), 2).tolist()
    [-1, 1]
    """
    return signs_of("contact_side_r2", **_members(a=a, b=b, c=c), r2=r2)


def compare_contacts_around_r2(a: Any, b: Any, c: Any, r2: Any) -> Any:
    """The line of a and b against that of a and c, by their angles from the x-axis in [0, pi).

    >>> compare_contacts_around_r2((POINT, (0, 0)), (LEFT, (0, 2)), (DIRECTION, (-1, -1)), 2)
    0
    """
    return signs_of("compare_contacts_around_r2", **_members(a=a, b=b, c=c), r2=r2)


def contact_along_r2(a: Any, b: Any, p: Any, r2: Any) -> Any:
    """Along the line of a and b, the point where it has contact a against its nearest point to p.

    For a crossing on p's circle, that is the end of the chord: FIRST, LAST, or 0 for a tangent.

    >>> pair = (0, 0), (2, 0)
    >>> contact_along_r2((CROSSING, *pair), (DIRECTION, (1, 0)), pair, 3).tolist()
    [1, -1]
    """
    return signs_of("contact_along_r2", **_members(a=a, b=b), p=p, r2=r2)


def compare_contact_chords_r2(a: Any, b: Any, p: Any, p_end: Any, q: Any, q_end: Any,
                              r2: Any) -> Any:
    """As `compare_chord_ends`, along the line of a and b.

    >>> p, q = (0, 0), (2, 0)
    >>> compare_contact_chords_r2((CROSSING, p, q), (DIRECTION, (1, 0)), p, LAST, q, FIRST, 3)
    0
    """
    return signs_of("compare_contact_chords_r2", **_members(a=a, b=b), p=p, p_end=p_end, q=q,
                    q_end=q_end, r2=r2)
