"""The window that compares a document's citations with its list."""

from docxcite.app.features.citation_check.window import open_check

__all__ = ["open_check"]
