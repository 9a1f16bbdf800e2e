"""Reading and writing files so that a failure is explained and destroys nothing.

`write_output` is for a path that the user named, and `write_atomic` for a file whose old content is meant to go.
"""

from docxcite.files.atomic import write_atomic
from docxcite.files.failures import unreadable, unwritable
from docxcite.files.output import Written, holds_nothing_else, write_output
from docxcite.files.paths import is_among, is_file, is_folder, same_file
from docxcite.files.reading import MAX_TEXT_BYTES, read_bytes

__all__ = [
    "MAX_TEXT_BYTES",
    "Written",
    "holds_nothing_else",
    "is_among",
    "is_file",
    "is_folder",
    "read_bytes",
    "same_file",
    "unreadable",
    "unwritable",
    "write_atomic",
    "write_output",
]
