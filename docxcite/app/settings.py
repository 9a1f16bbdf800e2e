"""The user's preferences, kept between runs."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from docxcite.errors import DocxciteError
from docxcite.files.locations import config_dir
from docxcite.files.locks import locked
from docxcite.files.schema import FLAG, NUMBER, TEXT, Key, ListOf, Object
from docxcite.files.stored import NewerFile, StoredFormat
from docxcite.styles import STYLE_NAMES

RECENT_FILES = 8
RECENT_STYLES = 6
THEMES = {"system": "As the system", "light": "Light", "dark": "Dark"}
SIZES = (100, 125, 150, 175, 200)


@dataclass(frozen=True, slots=True)
class KnownStyle:
    name: str
    """What `load_style` takes."""
    title: str


@dataclass(frozen=True, slots=True)
class Settings:
    theme: str = "system"
    """One of THEMES."""
    size: int = 0
    """One of SIZES, or 0 to follow the screen."""
    recent: tuple[str, ...] = ()
    preview_style: str = "apa"
    export_formats: tuple[str, ...] = ("csv", "sources")
    ask_on_opening: bool = True
    ask_all: bool = False
    recent_styles: tuple[KnownStyle, ...] = ()

    @property
    def offered_styles(self) -> dict[str, str]:
        """Titles by name: the recent styles, then the named ones."""
        return {style.name: style.title for style in self.recent_styles} | STYLE_NAMES

    def recent_styles_with(self, latest: KnownStyle) -> tuple[KnownStyle, ...]:
        return (latest, *(each for each in self.recent_styles if each.name != latest.name))[:RECENT_STYLES]


_STYLE = Object(KnownStyle, Key("name", "name", TEXT, ""), Key("title", "title", TEXT, ""))
_SCHEMA = Object(
    Settings,
    Key("theme", "theme", TEXT, "system"),
    Key("size", "size", NUMBER, 0),
    Key("recent", "recent", ListOf(TEXT), []),
    Key("preview_style", "preview_style", TEXT, "apa"),
    Key("export_formats", "export_formats", ListOf(TEXT), ["csv", "sources"]),
    Key("ask_on_opening", "ask_on_opening", FLAG, True),
    Key("ask_all", "ask_all", FLAG, False),
    Key("recent_styles", "recent_styles", ListOf(_STYLE), []),
)
_FORMAT = StoredFormat[Settings]("settings", _SCHEMA, "Delete it to go back to the default settings.")


def settings_path() -> Path:
    return config_dir() / "settings.json"


def load_settings() -> Settings:
    return _FORMAT.read(settings_path()) if settings_path().exists() else Settings()


def update_settings(**changes: Any) -> None:
    """Only these change, since another window may have changed others. A damaged file is replaced."""
    with locked(settings_path()):
        try:
            stored = load_settings()
        except NewerFile:
            raise
        except DocxciteError:
            stored = Settings()
        _FORMAT.write(settings_path(), replace(stored, **changes))
