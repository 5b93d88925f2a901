"""The answer to a question."""
from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Optional, TypedDict, Union

import numpy as np
from numpy.typing import NDArray

from . import _core, _text
from ._certificate import Prover
from ._exact import Doubles, fraction

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes

Pair = tuple[str, str]
Point = tuple[Fraction, Fraction]

_PICKLE_FORMAT = 1


class Fields(TypedDict):
    """As _core.describe gives them. Rationals stay text until they are asked for."""
    status: str
    verdict: Optional[str]
    reason: Optional[str]
    radius: float
    enclosure: Pair
    polynomial: Optional[list[str]]
    line: Optional[tuple[Pair, Pair]]
    centers: Doubles
    exact_centers: list[Pair]
    places: list[tuple[int, int, float]]
    labels: NDArray[np.intp]
    support: list[int]
    uncovered: list[int]


class Scene(NamedTuple):
    """What a picture needs of the question. Its sets are handles, or arrays after a pickle."""
    metric: str
    constraint: str
    weighted: bool
    points: Union[_core.Points, Doubles]
    places: Union[None, _core.Points, Doubles]
    sizes: list[int]

    def with_arrays(self) -> Scene:
        points, places = (given if given is None or isinstance(given, np.ndarray)
                          else _core.coordinates(given) for given in (self.points, self.places))
        return self._replace(points=np.asarray(points), places=places)


class Line(NamedTuple):
    point: Point
    direction: Point


class Place(NamedTuple):
    """Where a center lies. A site's number is its part, and a given segment is part 0."""
    part: int
    segment: int
    along: float  # the distance from the part's start


def _point(pair: Pair) -> Point:
    return fraction(pair[0]), fraction(pair[1])


class Result:
    """What solve, decide, count and verify return. It can be pickled.

    It is true unless there is no cover, or a claim is not optimal.

    >>> import kcline
    >>> result = kcline.solve([(0, 0), (2, 2), (10, 0)], 2, line=(0, 1, 1, 1))
    >>> result
    <kcline.Result: optimal, radius 1.4142135623730951, 2 centers for 3 points>
    >>> print(result)
    status   optimal
    radius   1.4142135623730951
    line     through (0.0, 1.0), direction (1.0, 0.0)
    center 0 (1.0, 1.0)  2 points
    center 1 (10.0, 1.0)  1 point
    >>> result.polynomial, result.lower**2 <= 2 <= result.upper**2
    ([-2, 0, 1], True)

    Attributes:
        status: "optimal"; "enclosed" under Lp, "approximate" or "stopped". From decide and count,
            "feasible" or "infeasible".
        verdict, reason: from verify, "optimal", "suboptimal" or "invalid", and why; else None.
        radius: rounded up. It is the least radius if that is "optimal", and otherwise `upper`.
        centers: floats of shape (m, 2), each nearest to its exact value. m may be less than k.
        labels: the index of each point's center, or -1 if no disk covers it.
        support: the points whose disks are in contact at the optimum.
        crs, plane, in_plane: on the ground, the points' coordinate system, the plane in which the
            problem was solved (for PROJ), and the exact Result there; else None.
    """

    def __init__(self, fields: Fields, scene: Scene, crs: Any = None, plane: Optional[str] = None,
                 in_plane: Optional[Result] = None, prover: Optional[Prover] = None) -> None:
        self._fields, self._scene, self._prover = fields, scene, prover
        self.status = fields["status"]
        self.verdict = fields["verdict"]
        self.reason = fields["reason"]
        self.radius = fields["radius"]
        self.centers = fields["centers"]
        self.labels = fields["labels"]
        self.support = fields["support"]
        self.crs, self.plane, self.in_plane = crs, plane, in_plane

    @property
    def feasible(self) -> bool:
        """Whether there is a cover."""
        return self.status != "infeasible"

    @property
    def count(self) -> Optional[int]:
        """The number of centers; None if there is no cover."""
        return len(self.centers) if self.feasible else None

    @cached_property
    def lower(self) -> Fraction:
        """No smaller radius has a cover. After a "yes" from decide or count it is 0."""
        return fraction(self._fields["enclosure"][0])

    @cached_property
    def upper(self) -> Fraction:
        """Disks of this radius around `exact_centers` cover all points but the outliers.

        If there is no cover, it is the radius that was asked about."""
        return fraction(self._fields["enclosure"][1])

    @cached_property
    def polynomial(self) -> Optional[list[int]]:
        """Its only root from `lower` to `upper` is the least radius; the constant comes first.

        None unless the status is "optimal", and on the ground."""
        terms = self._fields["polynomial"]
        return None if terms is None else [int(term, 16) for term in terms]

    @cached_property
    def exact_centers(self) -> list[Point]:
        """They lie exactly on the line, route or sites; on the ground they are short decimals."""
        return [_point(center) for center in self._fields["exact_centers"]]

    @cached_property
    def line(self) -> Optional[Line]:
        """Its `point` and `direction`; None on a route, at sites, or without a cover.

        On the ground they are the first center, and a step east and north there."""
        line = self._fields["line"]
        return None if line is None else Line(_point(line[0]), _point(line[1]))

    @cached_property
    def places(self) -> list[Place]:
        """For each center on a segment, route or site: its `part`, `segment` and `along`."""
        return [Place(*place) for place in self._fields["places"]]

    @property
    def outliers(self) -> list[int]:
        """The points that the cover leaves out."""
        return self._fields["uncovered"] if self.feasible else []

    @property
    def unreachable(self) -> list[int]:
        """Where count finds no cover on a given line, route or sites: the points out of reach."""
        return [] if self.feasible else self._fields["uncovered"]

    def certificate(self) -> dict[str, Any]:
        """A proof of both bounds, for `json.dump` and check_certificate.py; see certificates.md.

        It is made when asked for, within the solve's `time_limit`.

        >>> import kcline
        >>> proof = kcline.solve([(0, 0), (1, 1), (6, 8)], 1, digits=3).certificate()
        >>> proof["lower"], proof["upper"], proof["witnesses"], proof["rows"]
        ('4.999', '5', [['0', '0'], ['6', '8']], [0, 2])

        Raises:
            ValueError: under Lp, on a segment, a route, sites or the ground, or with weights or
                outliers; after decide or count; and for a result that was pickled or copied.
            TimeoutError: if the time limit passes.
        """
        if self.crs is not None:
            raise ValueError("a result on the ground has no certificate")
        if self.status in ("feasible", "infeasible"):
            raise ValueError("decide and count give no certificate; solve and verify do")
        if self._prover is None:
            raise ValueError("this result was pickled, copied or found on the ground, and has no "
                             "exact points for a certificate; ask the original, or solve again")
        return self._prover.certificate()

    def plot(self, ax: Optional[Axes] = None) -> Axes:
        """Draws the points, the line or route, and the disks with Matplotlib, and returns the axes.

        Without `ax` it makes a new figure. On the ground it draws in the points' system, so that it
        fits on `points.plot()`.

        >>> import kcline
        >>> len(kcline.solve([(0, 0), (2, 2), (10, 0)], 2).plot().patches)
        2
        """
        from ._plot import draw

        return draw(self, self._scene.with_arrays(), ax)

    def to_geopandas(self) -> GeoDataFrame:
        """The centers in the points' coordinate system, with the `radius` and their `points`.

        On a route or a segment they also have `part`, `segment` and `along`, and at sites `site`.

        >>> import kcline
        >>> kcline.solve([(0, 0), (6, 0), (20, 0)], 2, sites=[(20, 0), (3, 4)]).to_geopandas(
        ...     ).drop(columns="geometry")
           points  radius  site
        0       1     5.0     0
        1       2     5.0     1
        """
        import geopandas

        columns: dict[str, Any] = {"points": self._cluster_sizes(), "radius": self.radius}
        if self._scene.constraint == "sites":
            columns["site"] = [place.part for place in self.places]
        elif self._scene.constraint in ("route", "segment"):
            columns.update({name: [place[i] for place in self.places]
                            for i, name in enumerate(Place._fields)})
        centers = geopandas.points_from_xy(self.centers[:, 0], self.centers[:, 1])
        return geopandas.GeoDataFrame(columns, geometry=centers, crs=self.crs)

    def _cluster_sizes(self) -> NDArray[np.intp]:
        return np.bincount(self.labels + 1, minlength=len(self.centers) + 1)[1:]

    def __bool__(self) -> bool:
        return self.feasible and self.verdict in (None, "optimal")

    def __repr__(self) -> str:
        return _text.summary(self, self._scene.weighted)

    def __str__(self) -> str:
        return _text.table(self, self._scene.weighted, self._cluster_sizes().tolist())

    def __reduce__(self) -> tuple[Any, ...]:
        scene = tuple(self._scene.with_arrays())
        return _unpickle, (_PICKLE_FORMAT, self._fields, scene, self.crs, self.plane, self.in_plane)


def _unpickle(version: int, fields: Fields, scene: tuple[Any, ...], *ground: Any) -> Result:
    """Stored pickles name this function, so it keeps its name and reads every earlier format."""
    if version != _PICKLE_FORMAT:
        raise ValueError(f"this result has the format {version}, and needs a later kcline")
    return Result(fields, Scene(*scene), *ground)
