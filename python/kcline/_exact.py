"""Numbers and arrays on their way to the library and back, never rounded."""
from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _core

Number = Union[float, int, Fraction, Decimal, str, "np.floating[Any]", "np.integer[Any]"]
Doubles = NDArray[np.float64]

_WHOLE_DOUBLES = 2**53  # every integer up to this is a double


def fraction(text: str) -> Fraction:
    """From the extension's text.

    >>> fraction("-1f/2")
    Fraction(-31, 2)
    """
    top, _, bottom = text.partition("/")
    return Fraction(int(top, 16), int(bottom or "1", 16))


def exact(name: str, value: object) -> Fraction:
    return fraction(_core.number(name, value))


def nearest(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def rounded_up(value: Fraction) -> float:
    near = nearest(value)
    return near if near >= value else math.nextafter(near, math.inf)


def as_list(name: str, values: Any) -> list[Any]:
    """A set or a mapping has no order that labels could refer to."""
    if isinstance(values, list):
        return values
    if isinstance(values, (str, bytes, Set, Mapping)) or not isinstance(values, Iterable):
        raise TypeError(f"{name}: expected an array or a sequence, but got {type(values).__name__}")
    return list(values)


def _narrowed(name: str, array: NDArray[Any]) -> NDArray[Any]:
    """As doubles, if that changes no value."""
    kind = array.dtype.kind
    if kind not in "biufOUT":
        raise TypeError(f"{name}: expected real numbers, but got an array of {array.dtype}")
    if kind == "O":
        kinds = set(map(type, array.flat))
        fits = kinds <= {float, np.float64} or (kinds <= {float, np.float64, int} and all(
            -_WHOLE_DOUBLES <= value <= _WHOLE_DOUBLES for value in array.flat))
    elif kind in "iu" and array.itemsize > 4 and array.size > 0:
        fits = -_WHOLE_DOUBLES <= int(array.min()) and int(array.max()) <= _WHOLE_DOUBLES
    elif kind == "f" and array.itemsize > 8:
        with np.errstate(all="ignore"):
            fits = bool((array.astype(np.float64) == array).all())
    else:
        fits = kind in "biuf"
    if not fits or (array.dtype == np.float64 and array.flags.aligned):
        return array
    return array.astype(np.float64, order="F")  # the library can borrow columns


def exact_array(name: str, values: Any) -> NDArray[Any]:
    """An aligned array of doubles where they hold every value, and else of the values as given.

    NumPy and pandas would round an integer that shares a list or a table with a float.

    >>> exact_array("x", [1, 0.5]).dtype, exact_array("x", [2**53 + 1, 0.5]).tolist()
    (dtype('float64'), [9007199254740993, 0.5])
    """
    if isinstance(values, np.ndarray):
        if type(values) is not np.ndarray and np.any(getattr(values, "mask", False)):
            raise ValueError(f"{name}: some values are masked")
    elif hasattr(values, "columns"):
        if len(set(values.columns)) < len(values.columns):
            raise ValueError(f"{name}: two columns have the same name")
        columns = [exact_array(name, values[column]) for column in values.columns]
        if any(column.dtype != np.float64 for column in columns):
            columns = [column.astype(object) for column in columns]
        table: NDArray[Any] = np.stack(columns).T if columns else np.empty((0, 0))
        return table
    elif not is_array(values):
        values = np.array(values, dtype=object)
    return _narrowed(name, np.asarray(values))


def is_array(values: object) -> bool:
    return hasattr(values, "__array__") or isinstance(values, memoryview)


def is_private(array: object, values: object) -> bool:
    """Whether `pairs` made this array for itself, so that nobody can change it under the library.

    >>> given = np.zeros((3, 2))
    >>> [is_private(pairs("xy", each), each) for each in (given, given[::-1], given.astype("f4"))]
    [False, True, True]
    """
    if not isinstance(array, np.ndarray):
        return False
    if isinstance(values, np.ndarray):
        return not np.may_share_memory(array, np.asarray(values))
    return hasattr(values, "columns")


def pairs(name: str, values: Any) -> Union[list[Any], NDArray[Any]]:
    """In a form that _core.points takes."""
    if not is_array(values):
        return as_list(name, values)
    if getattr(getattr(values, "dtype", None), "names", None):  # records
        return list(values)
    array = exact_array(name, values)
    if array.ndim == 1 and (array.dtype == object or array.size == 0):
        return list(array)
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"{name}: expected an array of shape (n, 2), but got {array.shape}")
    if array.dtype == np.float64:
        rows, columns = array.strides
        return array if rows >= 0 and rows % 8 == columns % 8 == 0 else array.copy(order="F")
    if array.dtype.kind == "i":
        return np.require(array, np.int64, ["ALIGNED", "C_CONTIGUOUS"])
    return list(array.tolist())
