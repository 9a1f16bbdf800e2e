"""Other word processors' formats, converted to .docx by LibreOffice when it is installed."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files import limits

_USUAL_PLACES = (
    r"C:\Program Files\LibreOffice\program\soffice.exe",
    r"C:\Program Files (x86)\LibreOffice\program\soffice.exe",
    "/Applications/LibreOffice.app/Contents/MacOS/soffice",
)
_SAVE_AS = "Open it in Word and use File > Save As > Word Document (.docx)"


def find_libreoffice() -> str | None:
    return next(filter(None, map(shutil.which, ("soffice", "libreoffice", *_USUAL_PLACES))), None)


def convert_to_docx(data: bytes, suffix: str, name: str) -> bytes:
    program = find_libreoffice()
    if program is None:
        raise DocxciteError(f"{name}: reading {suffix} files needs LibreOffice. {_SAVE_AS}, or install LibreOffice.")
    with tempfile.TemporaryDirectory(prefix="docxcite-", ignore_cleanup_errors=True) as folder:
        # A copy keeps lock files out of the user's folder, and a new profile keeps clear of their open LibreOffice.
        source = Path(folder, f"document{suffix}")
        source.write_bytes(data)
        profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
        command = [program, profile, "--headless", "--convert-to", "docx:MS Word 2007 XML", "--outdir", folder]
        try:
            _run([*command, str(source)])
            return source.with_suffix(".docx").read_bytes()
        except (OSError, subprocess.TimeoutExpired) as error:
            raise DocxciteError(
                f"{name}: LibreOffice could not convert it; it may be damaged or have a password. {_SAVE_AS}."
            ) from error


def _run(command: list[str]) -> None:
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True) as process:
        try:
            process.wait(limits.CONVERSION_SECONDS)
        except BaseException:
            # The program is a launcher, so its child has to be stopped too.
            if sys.platform == "win32":
                subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
            else:
                os.killpg(process.pid, signal.SIGKILL)
            raise
