"""Coordinate systems and geodesics through pyproj, as src/module/proj has them through PROJ.

python/core/geodesy.c calls all but the first and the last function. A position is a longitude and a
latitude in WGS 84.
"""
from __future__ import annotations

import math
from typing import Any, NamedTuple, Optional

import numpy as np
import pyproj

from ._exact import Doubles

_EARTH = pyproj.Geod(ellps="WGS84")
_WGS84 = pyproj.CRS("OGC:CRS84")


class System(NamedTuple):
    name: str
    geographic: bool
    wgs84: bool  # its coordinates are positions
    unit: float  # in degrees or metres
    horizontal: Any
    to_wgs84: Any


def system_of(source: str, stated: Any) -> System:
    crs = pyproj.CRS.from_user_input(stated)
    name = crs.name if crs.name != "unknown" else "a system without a name"
    horizontal = crs.sub_crs_list[0] if crs.is_compound else crs
    base = horizontal.source_crs if horizontal.is_bound else horizontal
    if not (base.is_geographic or base.is_projected):
        raise ValueError(f"{source}: the system '{name}' is neither geographic nor projected")
    unit = base.axis_info[0].unit_conversion_factor
    if base.is_geographic:
        unit = round(math.degrees(unit), 12)  # files write the degree to 15 digits or so
    try:
        to_wgs84 = pyproj.Transformer.from_crs(horizontal, _WGS84, always_xy=True)
    except pyproj.exceptions.ProjError:
        raise ValueError(f"{source}: PROJ finds no way from '{name}' to WGS 84") from None
    wgs84 = horizontal.equals(_WGS84, ignore_axis_order=True)
    return System(name, base.is_geographic, wgs84, unit, horizontal, to_wgs84)


def are_equal(a: System, b: System) -> bool:
    return bool(a.horizontal.equals(b.horizontal, ignore_axis_order=True))


def _columns(pairs: bytes) -> list[Any]:
    """pyproj takes an array of one for a number, and NumPy warns of that."""
    return [column if len(column) > 1 else float(column[0])
            for column in np.frombuffer(pairs).reshape(-1, 2).T]


def move(system: System, to_positions: bool, pairs: bytes) -> Doubles:
    """A pair without an image becomes infinite."""
    direction = "FORWARD" if to_positions else "INVERSE"
    return np.column_stack(system.to_wgs84.transform(*_columns(pairs), direction=direction))


def to_polar(longitude: float, latitude: float, positions: bytes) -> Doubles:
    x, y = _columns(positions)
    azimuths, _, lengths = _EARTH.inv(longitude + 0 * x, latitude + 0 * y, x, y)
    return np.column_stack((lengths, azimuths))


def between(*positions: float) -> tuple[float, float]:
    azimuth, _, length = _EARTH.inv(*positions)
    return length, azimuth


def travel(longitude: float, latitude: float, length: float,
           azimuth: float) -> tuple[float, float, float]:
    """The position and the azimuth on arrival."""
    x, y, back = _EARTH.fwd(longitude, latitude, azimuth, length)
    return x, y, back - math.copysign(180, back)


def from_plane(plane: str, system: System, xy: Doubles, near: Optional[float]) -> Doubles:
    """For drawing. Longitudes run on across the antimeridian, around `near` or the first."""
    x, y = pyproj.Transformer.from_crs(plane, system.horizontal, always_xy=True).transform(
        *_columns(xy.tobytes()))
    if system.geographic:
        turn = 360 / system.unit
        x = x - turn * np.round((x - (np.ravel(x)[0] if near is None else near)) / turn)
    return np.column_stack((x, y))
