#!/usr/bin/env python3
"""Usage: check_certificate.py CERTIFICATE POINTS

Checks a certificate of `kcline solve --certificate` against the output of `kcline points`, in
rational arithmetic. certificates.md has the format, and the proof that these tests suffice."""
import json
import re
import sys
from bisect import bisect
from fractions import Fraction
from typing import Any

Vector = tuple[Fraction, Fraction]
NUMBER = re.compile(r"[-+]?(\d+/0*[1-9]\d*|(\d+(\.\d*)?|\.\d+)([eE][-+]?\d{1,6})?)", re.ASCII)


def require(holds: object, reason: str) -> None:
    if not holds:
        raise ValueError(reason)


def listed(value: Any, what: str, length: int = -1) -> list[Any]:
    require(type(value) is list, f"{what}: not a list")
    require(length in (-1, len(value)), f"{what}: {len(value)} items in place of {length}")
    return list(value)


def number(text: Any, what: str) -> Fraction:
    require(type(text) is str and NUMBER.fullmatch(text), f"{what}: not an exact number in quotes")
    return Fraction(text)


def pair(value: Any, what: str) -> Vector:
    x, y = listed(value, what, 2)
    return number(x, what), number(y, what)


def pick(items: list[Vector], index: Any, what: str) -> Vector:
    require(type(index) is int and 0 <= index < len(items), f"{what}: not a valid index")
    return items[int(index)]


def minus(p: Vector, q: Vector) -> Vector:
    return p[0] - q[0], p[1] - q[1]


def dot(d: Vector, p: Vector) -> Fraction:
    return d[0] * p[0] + d[1] * p[1]


def cross(d: Vector, p: Vector) -> Fraction:
    return d[0] * p[1] - d[1] * p[0]


def signs(d: Vector) -> Vector:
    return Fraction((d[0] > 0) - (d[0] < 0)), Fraction((d[1] > 0) - (d[1] < 0))


def excess(square: bool, p: Vector, q: Vector, radius: Fraction) -> Fraction:
    """Has the sign of the distance minus the radius."""
    v = minus(p, q)
    return max(abs(v[0]), abs(v[1])) - radius if square else dot(v, v) - radius * radius


def lens_side(square: bool, p: Vector, q: Vector, r: Fraction, d: Vector, c: Fraction) -> int:
    """For open disks that meet: 1 if their lens is above the line (d, c), -1 if below, else 0."""
    rise_p, rise_q = cross(d, p) - c, cross(d, q) - c
    if square:
        width, height = (2 * r - abs(side) for side in minus(p, q))
        missed = abs(rise_p + rise_q) >= abs(d[0]) * height + abs(d[1]) * width
    else:  # along the line, in units of 1/|d| from p's foot: the two feet, and the bisector
        run = dot(d, minus(q, p))
        places = [Fraction(0), run] + ([(run**2 + rise_q**2 - rise_p**2) / run / 2] if run else [])
        nearest = min(max(u**2 + rise_p**2, (u - run)**2 + rise_q**2) for u in places)
        missed = nearest >= r**2 * dot(d, d)
    return (1 if rise_p + rise_q > 0 else -1) if missed else 0


class Checker:
    def __init__(self, file: Any, rows: list[list[str]]) -> None:
        require(type(file) is dict, "the certificate is not a JSON object")
        require(repr(file.get("certificate")) == "1", "this is not a certificate of version 1")
        self.file, self.metric, self.k = file, file.get("metric"), file.get("k")
        require(self.metric in ("l2", "l1", "linf"), "metric: not l2, l1 or linf")
        require(type(self.k) is int, "k: not an integer")
        self.square = self.metric != "l2"
        self.points = [self.vector(row, f"input point {i}") for i, row in enumerate(rows)]
        require(self.points, "there are no input points")
        self.lower, self.upper = (number(file.get(key), key) for key in ("lower", "upper"))
        require(self.lower >= 0 and self.upper >= 0, "a bound is negative")
        require("line" not in file or "direction" not in file, "both a line and a direction")
        self.anchor: list[Vector] = []  # a point of the line, if that is given
        self.given: list[Vector] = []  # the direction, if that or the line is given
        if "line" in file:
            ends = listed(file["line"], "line", 4)
            self.anchor = [self.vector(ends[:2], "line")]
            self.given = [minus(self.vector(ends[2:], "line"), self.anchor[0])]
        if "direction" in file:
            self.given = [self.vector(file["direction"], "direction")]
        require(all(any(d) for d in self.given), "the given line or direction has no length")

    def vector(self, value: Any, what: str) -> Vector:
        """From here on L1 is Linf, on turned points."""
        x, y = pair(value, what)
        return (x - y, x + y) if self.metric == "l1" else (x, y)

    def vectors(self, key: str) -> list[Vector]:
        return [self.vector(value, key) for value in listed(self.file.get(key), key)]

    def check_upper(self) -> None:
        centers = self.vectors("centers")
        require(0 < len(centers) <= self.k, f"there are {len(centers)} centers, for k = {self.k}")
        on_line = self.anchor + centers
        d = (self.given + [minus(max(centers), min(centers))])[0]
        require(len({cross(d, p) for p in on_line}) == 1, "the centers are on no admissible line")
        order = signs(d) if self.square else d
        centers.sort(key=lambda center: dot(order, center))
        places = [dot(order, center) for center in centers]
        for i, p in enumerate(self.points):
            at = bisect(places, dot(order, p))  # the nearest center is on either side of this
            require(any(excess(self.square, p, center, self.upper) <= 0
                        for center in centers[max(at - 1, 0):at + 1]), f"point {i} is not covered")

    def check_lower(self) -> None:
        witnesses, directions = self.vectors("witnesses"), self.vectors("directions")
        for i, row in enumerate(listed(self.file.get("rows"), "rows", len(witnesses))):
            require(witnesses[i] == pick(self.points, row, "rows"), f"witness {i} is not its row")
        require(len(directions) > 1, "there are too few directions")
        if self.given:
            require(directions == 2 * self.given, "the directions are not the given one, twice")
        else:
            first, last = directions[0], directions[-1]
            require(cross(first, last) == 0 and dot(first, last) < 0,
                    "the last direction is not opposite to the first")
        sectors = listed(self.file.get("sectors"), "sectors", len(directions) - 1)
        for i, sector in enumerate(sectors):
            self.check_sector(f"sector {i}", sector, directions[i], directions[i + 1], witnesses)

    def check_sector(self, name: str, sector: Any, d: Vector, e: Vector,
                     witnesses: list[Vector]) -> None:
        require(type(sector) is dict, f"{name}: not an object")
        require(self.given or cross(d, e) > 0, f"{name}: it does not turn left")
        require(not self.square or min(d[0] * e[0], d[1] * e[1]) >= 0, f"{name}: it spans an axis")
        orders = [signs((d[0] + e[0], d[1] + e[1]))] if self.square else [d, e]
        scale = 2 if self.metric == "l1" else 1  # turning doubles every cross product
        cuts = [pair(cut, f"{name}, cuts")
                for cut in listed(sector.get("cuts"), f"{name}, cuts", 0 if self.anchor else -1)]
        edges = [[(d, scale * c0), (e, scale * c1)] for c0, c1 in cuts]
        outer = [(d, cross(d, p)) for p in self.anchor]  # none for an unbounded band
        edges = [outer] + edges + [outer]
        for i, chain in enumerate(listed(sector.get("chains"), f"{name}, chains", len(cuts) + 1)):
            band = f"{name}, band {i}"
            points = [pick(witnesses, index, band) for index in listed(chain, band)]
            require(len(points) in (1, self.k + 1), f"{band}: a chain of {len(points)} witnesses")
            for p, q in zip(points, points[1:] or points):
                require(all(dot(o, p) <= dot(o, q) for o in orders), f"{band}: a link out of order")
                require(excess(self.square, p, q, 2 * self.lower) >= 0 or any(
                    {lens_side(self.square, p, q, self.lower, *line) for line in edge} == {side}
                    for edge, side in ((edges[i], -1), (edges[i + 1], 1))),
                    f"{band}: a link's disks are not apart there")

    def prove(self) -> str:
        self.check_upper()
        if self.lower > 0:
            self.check_lower()
        where = "any line"
        if self.anchor:
            where = "the line through ({}, {}) and ({}, {})".format(*self.file["line"])
        elif self.given:
            where = "a line of direction ({}, {})".format(*self.file["direction"])
        return (f"proven: for {len(self.points)} points, k = {self.k}, metric {self.metric} and "
                f"centers on {where},\n"
                f"{self.file['lower']} <= least radius <= {self.file['upper']}")


def main(arguments: list[str]) -> int:
    if len(arguments) != 2:
        print(__doc__, file=sys.stderr)
        return 2
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    try:
        with open(arguments[0], "rb") as file, open(arguments[1], encoding="utf-8-sig") as points:
            print(Checker(json.load(file), [row.split() for row in points if row.strip()]).prove())
    except (OSError, ValueError, RecursionError, MemoryError) as error:
        cause = "not JSON: " if isinstance(error, json.JSONDecodeError) else ""
        print(f"rejected: {cause}{str(error) or 'out of memory'}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
