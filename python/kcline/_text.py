"""A result in words."""
from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ._exact import nearest, rounded_up

if TYPE_CHECKING:
    from ._result import Result

_MOST_LISTED = 20


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _listed(indices: Sequence[int]) -> str:
    more = len(indices) - _MOST_LISTED
    return ", ".join(map(str, indices[:_MOST_LISTED])) + (f" and {more} more" if more > 0 else "")


def _bounds(result: Result, weighted: bool) -> tuple[str, str]:
    """Each rounded outward. On the ground they are short decimals, which floats print whole."""
    if result.crs is None:
        return f"{abs(rounded_up(-result.lower))}", f"{result.radius}"
    unit = "m times weight" if weighted else "m"
    return f"{nearest(result.lower)} {unit}", f"{nearest(result.upper)} {unit}"


def summary(result: Result, weighted: bool) -> str:
    status = f"the claim is {result.verdict}" if result.verdict else result.status
    centers = _counted(len(result.centers), "center") if result.feasible else "no cover"
    return (f"<kcline.Result: {status}, radius {_bounds(result, weighted)[1]}, "
            f"{centers} for {_counted(len(result.labels), 'point')}>")


def table(result: Result, weighted: bool, cluster_sizes: Sequence[int]) -> str:
    lower, radius = _bounds(result, weighted)
    measured = result.crs is not None and result.status != "feasible"
    rows = [("verdict", f"{result.verdict}: {result.reason}")] if result.verdict else []
    rows += [("status", result.status), ("radius", radius)]
    if result.status in ("approximate", "stopped") or measured:
        rows.append(("lower", lower))
    if result.line:
        point, direction = (tuple(map(nearest, pair)) for pair in result.line)
        rows.append(("line", f"through {point}, direction {direction}"))
    for i, center in enumerate(result.centers[:_MOST_LISTED].tolist()):
        rows.append((f"center {i}", f"{tuple(center)}  {_counted(cluster_sizes[i], 'point')}"))
    if len(result.centers) > _MOST_LISTED:
        rows.append(("...", f"and {len(result.centers) - _MOST_LISTED} more"))
    rows += [(name, _listed(indices)) for name, indices in
             (("outliers", result.outliers), ("unreachable", result.unreachable)) if indices]
    return "\n".join(f"{name:8} {text}" for name, text in rows)
