from docxcite.library.group.store import Store

__all__ = ["Store"]
