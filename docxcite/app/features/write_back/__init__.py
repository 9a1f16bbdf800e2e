"""The window that writes the references back into a copy of their document."""

from docxcite.app.features.write_back.window import open_write_back, show_write_back

__all__ = ["open_write_back", "show_write_back"]
