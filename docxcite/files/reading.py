"""Reading a file whole, up to a limit."""

import os
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files.failures import unreadable

MAX_TEXT_BYTES = 200 * 2**20


def read_bytes(path: Path, limit: int = MAX_TEXT_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            # A pipe reports no size, so it is measured by reading.
            data = b"" if too_large else file.read() if path.is_file() else file.read(limit + 1)
    except OSError as error:
        raise unreadable(path, error) from error
    if too_large or len(data) > limit:
        raise DocxciteError(f"{path}: the file is larger than {limit // 2**20} MB. Split it into smaller files.")
    return data
