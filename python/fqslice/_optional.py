"""Recognising the objects of libraries that may not be installed."""

from __future__ import annotations

import sys


def is_instance(value: object, module: str, *classes: str) -> bool:
    """It imports nothing: whoever holds such an object has imported its module."""
    return isinstance(value, tuple(getattr(sys.modules.get(module), name, ()) for name in classes))
