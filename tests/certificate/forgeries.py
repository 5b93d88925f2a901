"""Certificates that each fail one test of the checker, and pass all others."""
from typing import NamedTuple


class Forgery(NamedTuple):
    reason: str
    certificate: object
    points: list


def pairs(text):
    return [pair.split() for pair in text.split(",") if pair]


def forge(reason, points, k, bounds, centers, directions="", sectors=(), **more):
    """All points are witnesses. A sector is its cuts and its chains."""
    lower, upper = bounds.split()
    more = {key: value.split() if key in ("line", "direction") else value
            for key, value in more.items()}
    return Forgery(reason, {
        "certificate": 1, "metric": "l2", "k": k, "lower": lower, "upper": upper,
        "centers": pairs(centers), "witnesses": pairs(points),
        "rows": list(range(len(pairs(points)))), "directions": pairs(directions),
        "sectors": [{"cuts": pairs(cuts), "chains": chains} for cuts, chains in sectors],
        **more}, pairs(points))


TWO, THREE, X_AXIS = "0 0, 4 0", "0 0, 4 0, 0 4", "0 0 1 0"
LEVEL, UPRIGHT = "1 0, 1 0", "0 1, 0 1"
THERE_AND_BACK = ("", [[0, 1, 0]])


def between(d, e):
    """For TWO: a cut through (2, 0), with a disk on either side. The arguments are the dy."""
    return f"{-2 * d} {-2 * e}", [[0], [1]] if d > 0 else [[1], [0]]


def two_disks(reason, directions, sectors, **more):
    """They need no radius at all, on the x-axis."""
    return forge(reason, TWO, 2, "0.1 1", TWO, directions, sectors, **more)


def on_axis(points, bounds, center, **more):
    return forge("not apart", points, 1, bounds, center, LEVEL, [("", [[0, 1]])], line=X_AXIS,
                 **more)


# What these claim is false.
LIES = [
    forge("2 centers", TWO, 1, "0 0", TWO),
    forge("no admissible line", THREE, 3, "0 0", THREE),
    forge("no admissible line", TWO, 2, "0 0", TWO, direction="0 1"),
    forge("no admissible line", "0 1", 1, "0 0", "0 1", line=X_AXIS),
    forge("not covered", TWO, 1, "0 1.9", "2 0"),
    forge("not covered", "0 0, 4 4", 1, "0 2.8", "2 2"),
    forge("not covered", "0 0, 4 4", 1, "0 3.9", "2 2", metric="l1"),
    forge("not covered", "0 0, 1 4", 1, "0 1.9", "0 2", metric="linf"),
    forge("negative", TWO, 1, "0 -2", "2 0"),
    forge("both a line and a direction", "0 5", 1, "0 0", "0 5", line=X_AXIS, direction="0 1"),
    forge("not its row", "0 0, 0 0", 1, "1 1", "0 0", LEVEL, [("", [[0, 1]])], direction="1 0",
          witnesses=pairs(TWO)),
    forge("rows: 1 items", "0 0", 1, "1 1", "0 0", LEVEL, [("", [[0, 1]])], direction="1 0",
          witnesses=pairs(TWO)),
    two_disks("not the given one", UPRIGHT, [between(1, 1)], direction="1 0"),
    two_disks("not opposite", "1 1, 0 1, -2 1", [between(1, 1)] * 2),
    two_disks("sectors: 2 items", "1 1, 0 1, -1 1, -1 0, -1 -1", [between(1, 1)] * 2),
    two_disks("does not turn left", "0 -1, 0 1", [THERE_AND_BACK]),
    two_disks("spans an axis", "10 -1, -10 2, -10 1", [THERE_AND_BACK, between(2, 1)],
              metric="linf"),
    two_disks("chains: 1 items", LEVEL, [("-1 -1", [[0]])], direction="1 0"),
    two_disks("a chain of 2", LEVEL, [("", [[0, 1]])], direction="1 0"),
    two_disks("out of order", LEVEL, [THERE_AND_BACK], direction="1 0"),
    two_disks("out of order", LEVEL, [THERE_AND_BACK], direction="1 0", metric="l1"),
    # These four hold at one end of their sector.
    two_disks("out of order", "0 -1, 10 1, 0 1", [THERE_AND_BACK, between(1, 1)]),
    two_disks("out of order", "0 -1, 10 -1, 0 1", [between(-1, -1), THERE_AND_BACK]),
    two_disks("not apart", "0 -1, 10 1, 0 1", [between(-1, 1), between(1, 1)]),
    two_disks("not apart", "0 -1, 10 -1, 0 1", [between(-1, -1), ("2 -2", [[0], [1]])]),
    # The lens is beyond the band's edge, but on the band's own side.
    two_disks("not apart", LEVEL, [("-1 -1", [[0], [0]])], direction="1 0"),
    two_disks("not apart", LEVEL, [("1 1", [[0], [0]])], direction="1 0"),
    # The best center is on the bisector, and at either foot.
    on_axis("0 1, 2 1", "1.5 1.5", "1 0"),
    on_axis("0 3, 1 0", "3.1 3.1", "0 0"),
    on_axis("0 0, 1 3", "3.1 3.1", "1 0"),
    on_axis("0 1, 1 1", "1.1 1.1", "0 0", metric="linf"),
    on_axis("0 1, 2 1", "2.1 2.1", "1 0", metric="l1")]

TRUE = forge(None, TWO, 1, "2 2", "2 0", "0 -1, 1 0, 0 1", [("", [[0, 1]])] * 2)


def changed(reason, **keys):
    return Forgery(reason, {**TRUE.certificate, **keys}, TRUE.points)


def with_chain(reason, chain):
    return changed(reason, sectors=[{"cuts": [], "chains": [chain]}] * 2)


# These break the format.
MALFORMED = [
    Forgery("not a JSON object", [], TRUE.points),
    changed("version 1", certificate=2),
    changed("version 1", certificate=True),
    changed("metric", metric="l3"),
    changed("k: not an integer", k=1.5),
    changed("lower: not an exact number", lower=2),
    changed("lower: not an exact number", lower="2/0"),
    changed("upper: not an exact number", upper="inf"),
    changed("negative", lower="-1"),
    changed("centers: not a list", centers=7),
    changed("centers: 3 items", centers=[["2", "0", "0"]]),
    changed("0 centers", centers=[]),
    changed("no length", direction=["0", "0"]),
    changed("no length", line=["1", "1", "1", "1"]),
    changed("line: 5 items", line=["0", "0", "1", "0", "0"]),
    changed("too few directions", directions=[]),
    changed("sector 0: not an object", sectors=[[], []]),
    with_chain("not a valid index", [0, True]),
    with_chain("not a valid index", [0, -1]),
    with_chain("not a valid index", [0, 2]),
    with_chain("a chain of 0", []),
    Forgery("no input points", {**TRUE.certificate, "lower": "0"}, []),
    Forgery("input point 1: 1 items", TRUE.certificate, [["0", "0"], ["4"]]),
    forge("not opposite", TWO, 1, "2 2", "2 0", "0 -1, 1 0, 0 1, -1 0, 0 -1",
          [("", [[0, 1]])] * 2 + [("", [[1, 0]])] * 2),
    forge("cuts: 1 items", TWO, 1, "2 2", "2 0", LEVEL, [("0 0", [[0, 1]] * 2)], line=X_AXIS)]
