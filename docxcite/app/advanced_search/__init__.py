"""The advanced search window."""

from docxcite.app.advanced_search.window import open_search

__all__ = ["open_search"]
