"""A result as a picture, with Matplotlib."""
from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.patches import Polygon

from ._exact import Doubles

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._result import Result, Scene

_DISK_CORNERS = 256  # a multiple of 8, so that the corners of L1 and Linf are among them
_LINE_PIECES = 64  # on the ground, what is straight in the plane bends
_MOST_VECTOR_POINTS = 20000
_COLOURS = ("tab:blue", "tab:orange", "tab:green", "tab:purple", "tab:brown", "tab:pink",
            "tab:olive", "tab:cyan")


def _unit_disk(metric: str) -> Doubles:
    angles = np.linspace(0, 2 * math.pi, _DISK_CORNERS, endpoint=False)
    rays = np.column_stack((np.cos(angles), np.sin(angles)))
    square = rays / np.abs(rays).max(axis=1, keepdims=True)
    disk: Doubles = square / np.linalg.norm(square, float(metric[1:]), axis=1, keepdims=True)
    return disk


def _radii(result: Result, points: Doubles, weighted: bool) -> Doubles:
    """With weights no one disk belongs to a center, so each reaches its farthest point."""
    radii = np.full(len(result.centers), 0.0 if weighted else result.radius)
    if weighted:
        covered = result.labels >= 0
        gaps = points[covered] - result.centers[result.labels[covered]]
        np.maximum.at(radii, result.labels[covered], np.hypot(gaps[:, 0], gaps[:, 1]))
    return radii


def _tracks(result: Result, scene: Scene, reach: float) -> list[Doubles]:
    """The route or the segment; or the line, as far as its disks reach."""
    if scene.constraint == "route":
        return np.split(np.asarray(scene.places), np.cumsum(scene.sizes)[:-1])
    if scene.constraint == "segment":
        ends = np.asarray(scene.places)
    elif result.line and len(result.centers) > 0:
        size = max(abs(part) for part in result.line.direction)
        heading = np.array([float(part / size) for part in result.line.direction])
        heading /= np.hypot(*heading)
        along = (result.centers - result.centers[0]) @ heading
        ends = result.centers[0] + np.outer([along.min() - reach, along.max() + reach], heading)
    else:
        return []
    return [np.linspace(ends[0], ends[1], _LINE_PIECES + 1)]


def _to_own_system(result: Result, layers: list[list[Doubles]], ax: Any) -> list[list[Doubles]]:
    from ._geodesy import from_plane, system_of

    shapes = [shape for layer in layers for shape in layer]
    near = result.centers[0, 0] if len(result.centers) > 0 else None
    system = system_of("points", result.crs)
    moved = from_plane(str(result.plane), system, np.concatenate(shapes), near)
    if system.geographic:
        latitude = math.radians(system.unit * np.median(moved[:len(shapes[0]), 1]))
        ax.set_aspect(1 / max(math.cos(latitude), 0.01))
    parts = iter(np.split(moved, np.cumsum([len(shape) for shape in shapes])))
    return [[next(parts) for _ in layer] for layer in layers]


def draw(result: Result, scene: Scene, ax: Any) -> Axes:
    flat = result if result.in_plane is None else result.in_plane
    points = np.asarray(scene.points)
    radii = _radii(flat, points, scene.weighted)
    if not (np.isfinite(points).all() and np.isfinite(radii).all()):
        raise ValueError("these coordinates are beyond the range of floats, and cannot be drawn")
    unit = _unit_disk(scene.metric)
    sites = np.asarray(scene.places) if scene.constraint == "sites" else np.empty((0, 2))
    layers = [[points, flat.centers, sites], _tracks(flat, scene, radii.max(initial=0)),
              [center + radius * unit for center, radius in zip(flat.centers, radii)]]
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure().add_subplot()
    ax.set_aspect("equal")
    (points, centers, sites), tracks, disks = (
        layers if flat is result else _to_own_system(result, layers, ax))

    ax.add_collection(LineCollection(tracks, colors="0.35", linewidths=1))
    ax.plot(*sites.T, "s", color="0.35", markerfacecolor="none", markersize=4)
    for i, disk in enumerate(disks):
        colour = _COLOURS[i % len(_COLOURS)]
        ax.add_patch(Polygon(disk, facecolor=colour, edgecolor=colour, alpha=0.2))
    many = len(points) > _MOST_VECTOR_POINTS
    for i, colour in enumerate(_COLOURS[:len(centers)]):
        own = (result.labels >= 0) & (result.labels % len(_COLOURS) == i)
        ax.plot(*points[own].T, "," if many else ".", color=colour, rasterized=many)
    ax.plot(*points[result.labels < 0].T, "x", color="tab:red", markersize=5, rasterized=many)
    ax.plot(*centers.T, "+", color="black", markersize=9)
    ax.autoscale_view()
    axes: Axes = ax
    return axes
