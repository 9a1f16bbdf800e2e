"""Changing a Word file's XML without disturbing the rest. Nothing here knows about references."""
