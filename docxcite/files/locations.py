"""Where the shipped data and the user's own settings are."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent


def bundled(name: str) -> Path:
    """A path such as "trees": inside the package when installed from a wheel, beside it in a checkout."""
    packaged = _PACKAGE / "_bundled" / name
    return packaged if packaged.exists() else _PACKAGE.parent / name


def config_dir() -> Path:
    """The folder for remembered answers, the user's tree, autosaves and logs. It may not exist yet."""
    if chosen := os.environ.get("DOCXCITE_HOME"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_config_path("docxcite", appauthor=False, roaming=True)
