"""What Microsoft's Open XML SDK finds wrong with a Word file. `.ci/run` shows how to install it."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

_NAME = "ooxml-validator"
VALIDATOR = shutil.which(_NAME) or shutil.which(_NAME, path=Path(sys.prefix, "node_modules", ".bin"))
_SECONDS = 300
_POSITION = re.compile(r"\[\d+\]")


def errors(path: Path) -> set[str]:
    """Word's own files have some, so compare a copy's with its original's.

    Each has its part and the name of its element, but no position, which an edit would shift.
    """
    assert VALIDATOR, f"{_NAME} is not installed"
    done = subprocess.run([VALIDATOR, path], capture_output=True, encoding="utf-8", timeout=_SECONDS, check=False)
    if not done.stdout.strip():
        raise RuntimeError(f"{_NAME} did not run: {done.stderr}")
    return {
        f"{error['path']} {_POSITION.sub('', error['xPath'] or '').rpartition('/')[2]}: {error['description']}"
        for error in json.loads(done.stdout)["errors"]
    }
