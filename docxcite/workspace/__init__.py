"""A library with its documents and their plans. Commands and views both read it, and it knows nothing of Tk."""

from docxcite.workspace.outlook import Outlook
from docxcite.workspace.workspace import Result, Workspace, open_document

__all__ = ["Outlook", "Result", "Workspace", "open_document"]
