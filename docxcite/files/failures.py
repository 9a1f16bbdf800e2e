"""The system's errors about a file, as a line that names the cause and the cure."""

import errno
import os
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files.paths import is_folder


def unreadable(path: Path, error: OSError) -> DocxciteError:
    if isinstance(error, FileNotFoundError):
        return DocxciteError(f"{path}: there is no such file. Check the name and the folder.")
    if is_folder(path):
        return DocxciteError(f"{path}: this is a folder. Choose a file inside it.")
    if isinstance(error, PermissionError):
        return DocxciteError(f"{path}: the file is locked or not yours to read. Close it in other programs and retry.")
    return DocxciteError(f"{path}: the file cannot be read ({error.strerror or error}). Copy it elsewhere and retry.")


def unwritable(path: Path, error: OSError) -> DocxciteError:
    if is_folder(path):
        return DocxciteError(f"{path}: this is a folder. Give the name of a file.")
    if isinstance(error, PermissionError) and not os.path.lexists(path):
        return DocxciteError(f"{path}: you may not write in this folder. Choose another place.")
    if isinstance(error, PermissionError):
        return DocxciteError(
            f"{path}: the file is read-only or open in another program. "
            "Close it in Word or Excel, or choose another place."
        )
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return DocxciteError(f"{path}: the disk is full. Free some space, or choose another disk.")
    return DocxciteError(f"{path}: the file cannot be written ({error.strerror or error}). Choose another place.")
