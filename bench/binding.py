"""Times the installed Python package beside the same work from C, in one process.

Usage: binding.py PEER, where PEER is the shared object built from binding_peer.c.
"""
from __future__ import annotations

import ctypes
import statistics
import sys
import time
from typing import Any, Callable, Optional

import numpy as np

import kcline

POINTS = 1_000_000
RUNS = 15


def address(array: Any) -> ctypes.c_void_p:
    return ctypes.c_void_p(None if array is None else array.ctypes.data)


def compare(title: str, ours: Callable[[], Any], peer: Callable[[], Any], target: float) -> None:
    """The two take turns, so that a busy machine slows both alike."""
    if not np.array_equal(ours(), peer()):
        sys.exit(f"{title}: the answers differ")
    times: list[list[float]] = [[], []]
    for _ in range(RUNS):
        for work, seconds in zip((ours, peer), times):
            start = time.perf_counter()
            work()
            seconds.append(time.perf_counter() - start)
    python, c = (statistics.median(seconds) for seconds in times)
    verdict = "met" if python <= target * c else "missed"
    print(f"| {title} | {python * 1e3:.1f} ms | {c * 1e3:.1f} ms | {python / c:.2f} | "
          f"at most {target} | {verdict} |", flush=True)


def compare_solve(peer: Any, title: str, points: Any, k: int,
                  line: Optional[tuple[int, ...]]) -> None:
    """C gets the same points as plain pairs, whatever their strides in Python."""
    plain = np.ascontiguousarray(points)
    ends = None if line is None else np.array(line, dtype=np.float64)
    sizes = [ctypes.c_size_t(size) for size in (len(plain), 2, k)]
    arguments = address(plain), address(plain[:, 1]), *sizes, address(ends)
    compare(title, lambda: kcline.solve(points, k, line=line).radius,
            lambda: peer.peer_solve(*arguments), 1.5)


def compare_predicate(peer: Any, name: str, operands: list[Any]) -> None:
    addresses = np.array([operand.ctypes.data for operand in operands], dtype=np.uintp)
    signs = np.empty(POINTS, dtype=np.int8)

    def loop() -> Any:
        getattr(peer, f"peer_{name}")(address(addresses), ctypes.c_size_t(POINTS), address(signs))
        return signs

    compare(name, lambda: getattr(kcline.predicates, name)(*operands), loop, 2)


def main() -> None:
    peer = ctypes.CDLL(sys.argv[1])
    peer.peer_solve.restype = ctypes.c_double
    random = np.random.default_rng(1)
    corridor = np.column_stack((random.uniform(0, 1e5, POINTS), random.normal(0, 80, POINTS)))
    axis = (0, 0, 1, 0)
    print("| Work | Python | C | Ratio | Target | Result |\n|---|---|---|---|---|---|")
    compare_solve(peer, "Given line, k = 10", corridor, 10, axis)
    compare_solve(peer, "The same, in columns", np.asfortranarray(corridor), 10, axis)
    compare_solve(peer, "The same, 2 of 4 columns", np.tile(corridor, 2)[:, :2], 10, axis)
    compare_solve(peer, "The same, backwards", corridor[::-1], 10, axis)
    compare_solve(peer, "Given line, thin, k = 10,000", corridor / (1, 160), 10_000, axis)
    compare_solve(peer, "Free line, k = 10", corridor, 10, None)
    a, b, p, q, o, d = random.uniform(0, 1, (6, POINTS, 2))
    r = random.uniform(0.75, 1, POINTS)
    for name, operands in {
        "orientation": [a, b, p], "in_circle": [a, b, p, q], "compare_distances": [a, b, p, q],
        "disk_line": [p, r, o, d], "compare_bisectors": [a, b, p, q, o, d],
        "crossing_side": [p, q, r, o, d],
    }.items():
        compare_predicate(peer, name, operands)


if __name__ == "__main__":
    main()
