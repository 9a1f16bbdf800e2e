"""Edit the reference lists in Word documents. The names here are the Python API, and all else is internal."""

from typing import TYPE_CHECKING

from docxcite.errors import DocxciteError

if TYPE_CHECKING:
    from docxcite.api import Result, dumps, load, loads

__all__ = ["DocxciteError", "Result", "__version__", "dumps", "load", "loads"]
__version__ = "1.0.0"


def __getattr__(name: str) -> object:
    # Every command and the window import this package first, and should not wait for what they may not use.
    if name not in __all__:
        raise AttributeError(f"module 'docxcite' has no attribute {name!r}")
    from docxcite import api

    return getattr(api, name)
