"""Lays a predicate's operands out for the extension: as one row, or as columns."""
from __future__ import annotations

import math
from fractions import Fraction
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from . import _core, _shapes
from ._exact import exact_array

# Every other operand is a point.
_NUMBERS = frozenset(("r", "r2", "p_end", "q_end", "a_kind", "b_kind", "c_kind"))
_PLAIN = frozenset((float, int, Fraction, str, np.float64))


def _plain_row(operands: dict[str, Any]) -> Optional[tuple[Any, ...]]:
    """Single values need no arrays, which would take ten times as long."""
    row: list[Any] = []
    for name, value in operands.items():
        if name in _NUMBERS:
            row.append(value)
        elif isinstance(value, (tuple, list)) and len(value) == 2:
            row += value
        elif type(value) is np.ndarray and value.shape == (2,) and value.dtype == np.float64:
            row += value.tolist()
        else:
            return None
    return tuple(row) if _PLAIN.issuperset(map(type, row)) else None


def _columns(name: str, value: Any) -> list[NDArray[Any]]:
    shapes = _shapes.shapes_in(value)
    if shapes is not None:
        xy = _shapes.points_of(name, shapes).xy
        value = xy[0] if _shapes.is_shape(value) and value.geom_type == "Point" else xy
    array = exact_array(name, value)
    if name in _NUMBERS:
        return [array]
    if array.shape[-1:] != (2,):
        raise ValueError(f"{name}: expected a pair or an array of shape (..., 2), "
                         f"but got the shape {array.shape}")
    return [array[..., 0], array[..., 1]]


def signs_of(predicate: str, **operands: Any) -> Any:
    row = _plain_row(operands)
    if row is not None:
        return _core.sign(predicate, row)
    columns = [column for name, value in operands.items() for column in _columns(name, value)]
    shape = np.broadcast_shapes(*(column.shape for column in columns))
    flat = tuple((column if column.shape == shape else np.broadcast_to(column, shape)).reshape(-1)
                 for column in columns)
    if all(column.dtype == np.float64 for column in flat):
        signs = _core.signs(predicate, math.prod(shape), flat)
    else:
        rows = zip(*(column.tolist() for column in flat))
        signs = np.fromiter((_core.sign(predicate, row) for row in rows), np.int8)
    return signs.reshape(shape) if shape else int(signs[0])
