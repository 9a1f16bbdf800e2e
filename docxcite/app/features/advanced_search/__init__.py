"""The advanced search window."""

from docxcite.app.features.advanced_search.window import open_search

__all__ = ["open_search"]
