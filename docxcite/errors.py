"""The errors that reach users. Doubt about a reference is data, and is never raised."""


class DocxciteError(Exception):
    """Unusable input or output. The message is one line: the file, the cause and the cure."""


class Cancelled(Exception):
    """Raised by a progress callback to stop the work that called it."""
