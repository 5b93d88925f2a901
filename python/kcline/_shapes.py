"""Coordinates from Shapely and GeoPandas, which are known by their attributes and not imported."""
from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, Optional

import numpy as np
from numpy.typing import NDArray

from ._exact import Doubles

_POINTS = ("Point",)
_LINES = ("LineString", "LinearRing")


class Features(NamedTuple):
    xy: Doubles
    sizes: Optional[NDArray[np.intp]]  # of each feature; None if all are single points


def is_shape(value: object) -> bool:
    return isinstance(getattr(value, "geom_type", None), str)


def is_layer(value: object) -> bool:
    """Whether it is a GeoDataFrame, a GeoSeries or their array, and so can state a system."""
    return hasattr(type(value), "crs") and hasattr(type(value), "geom_type")


def shapes_in(values: Any) -> Optional[Sequence[Any]]:
    """Its geometries; None if it holds something else."""
    if is_layer(values):
        try:
            return list(values) if not hasattr(type(values), "geometry") else values.geometry.values
        except AttributeError as error:
            raise ValueError(str(error)) from None
    if is_shape(values):
        return [values]
    listed = isinstance(values, (list, tuple))
    if listed or (getattr(values, "ndim", 0) == 1 and getattr(values, "dtype", None) == object):
        if len(values) > 0 and is_shape(next(iter(values))):
            return list(values)
    return None


def _members(name: str, shape: Any, wanted: Sequence[str], advice: str) -> Iterator[Any]:
    kind = getattr(shape, "geom_type", None)  # once, as each reading calls GEOS
    if shape is None or (isinstance(kind, str) and shape.is_empty):
        raise ValueError(f"{name}: it has no geometry")
    kind = kind if isinstance(kind, str) else type(shape).__name__
    if kind in wanted:
        yield shape
    elif hasattr(shape, "geoms") and kind != "MultiPolygon":
        for member in shape.geoms:
            if not member.is_empty or wanted != _LINES:
                yield from _members(name, member, wanted, advice)
    else:
        raise TypeError(f"{name}: expected {advice}, but got a {kind}")


def points_of(name: str, shapes: Sequence[Any]) -> Features:
    """Each point of a MultiPoint counts, and heights are ignored, as in the tool."""
    shapely = sys.modules.get("shapely")
    if shapely and hasattr(shapely, "get_coordinates"):  # from Shapely 2 on, without a loop
        array = np.asarray(shapes, dtype=object)
        if shapely.is_geometry(array).all() and not shapely.get_type_id(array).any():
            xy = shapely.get_coordinates(array)
            if len(xy) == len(array):
                return Features(xy, None)
    advice = "points, such as centroids"
    features = [[point.coords[0][:2] for point in _members(f"{name}[{i}]", shape, _POINTS, advice)]
                for i, shape in enumerate(shapes)]
    xy = np.array([point for feature in features for point in feature], dtype=np.float64)
    sizes = np.array([len(feature) for feature in features], dtype=np.intp)
    return Features(xy.reshape(-1, 2), None if len(xy) == len(sizes) else sizes)


def lines_of(name: str, shape: Any) -> list[Doubles]:
    advice = "lines, such as a polygon's boundary (points go to `sites`)"
    return [np.asarray(line.coords)[:, :2] for line in _members(name, shape, _LINES, advice)]
