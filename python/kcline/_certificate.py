"""What a result keeps, so that its certificate can be made when it is asked for."""
from __future__ import annotations

import json
import threading
from typing import Any

from . import _core


class Prover:
    def __init__(self, answer: _core.Answer, points: _core.Points, k: int,
                 options: _core.Options) -> None:
        self._arguments = answer, points, k, options
        self._lock = threading.Lock()  # a call lends the options its own callback

    def certificate(self) -> dict[str, Any]:
        with self._lock:
            text = _core.certify(*self._arguments)
        content: dict[str, Any] = json.loads(text)
        return content
