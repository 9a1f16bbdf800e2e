"""CSL-JSON. Whatever CSL has no variable for goes under `custom`, so that every item is valid."""

from docxcite.formats.csl.reading import from_item
from docxcite.formats.csl.scanning import read
from docxcite.formats.csl.writing import to_item, to_items, write

__all__ = ["from_item", "read", "to_item", "to_items", "write"]
