"""Cover points with k equal disks of least radius, centered on a line or a route, exactly.

>>> import kcline
>>> result = kcline.solve([(0, 0), (2, 2), (10, 0)], 2, line=(0, 1, 1, 1))
>>> result.radius, result.centers.tolist(), result.labels.tolist()
(1.4142135623730951, [[1.0, 1.0], [10.0, 1.0]], [0, 0, 1])

`solve` describes the arguments that `decide`, `count` and `verify` take too, and `Result` the
answer. `kcline.predicates` has the exact geometric predicates.
"""
from . import _core, predicates
from ._questions import count, decide, solve, verify
from ._result import Result

__all__ = ["Result", "count", "decide", "predicates", "solve", "verify"]
__version__: str = _core.version()
