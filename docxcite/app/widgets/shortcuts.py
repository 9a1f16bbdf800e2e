"""Keys, spelt and bound as each platform expects."""

import string
import tkinter as tk
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

SHIFT, CONTROL = 0x1, 0x4
"""Bits of an event's state."""
_KEY_NAMES = {"Return": "Enter", "BackSpace": "Backspace", "Delete": "Del", "comma": ",", "slash": "/"}
_OTHER_SCRIPTS = ("Cyrillic_", "Ukrainian_", "Greek_", "hebrew_", "Arabic_", "Thai_", "??")
_X11_ROWS = {24: "qwertyuiop", 38: "asdfghjkl", 52: "zxcvbnm"}
_LETTER_CODES = {
    "win32": dict(enumerate(string.ascii_lowercase, 65)),
    "x11": {code: letter for first, row in _X11_ROWS.items() for code, letter in enumerate(row, first)},
}


@dataclass(frozen=True, slots=True)
class Shortcut:
    """Such as "Mod-Shift-s", where Mod is Command on macOS and Control elsewhere."""

    keys: str
    mac: str = ""
    windows: str = ""

    def parts(self, system: str) -> list[str]:
        keys = {"aqua": self.mac, "win32": self.windows}.get(system) or self.keys
        return keys.replace("Mod", "Command" if system == "aqua" else "Control").split("-")

    def sequences(self, system: str) -> list[str]:
        """A letter in both cases, so that Shift and Caps Lock do not hide it."""
        *modifiers, key = self.parts(system)
        return [
            f"<{'-'.join((*modifiers, 'Key', each))}>" for each in ((key, key.upper()) if len(key) == 1 else (key,))
        ]

    def spelling(self, system: str) -> str:
        """As a menu's accelerator. Tk on macOS draws the modifiers' symbols from these names."""
        *modifiers, key = self.parts(system)
        name = key if system == "aqua" and key[0].isupper() else _KEY_NAMES.get(key, key.upper())
        return "+".join((*modifiers, name)).replace("Control", "Ctrl")

    def label(self, widget: tk.Misc) -> str:
        return self.spelling(system_of(widget))

    def bind(self, widget: tk.Misc, action: Callable[[], object]) -> None:
        def pressed(_: object) -> str:
            action()
            return "break"

        for sequence in self.sequences(system_of(widget)):
            widget.bind(sequence, pressed)


def system_of(widget: tk.Misc) -> str:
    """One of "aqua", "win32" and "x11"."""
    return str(widget.nametowidget(".").winsys)


def foreign_letter(event: "tk.Event[Any]") -> str:
    """With a layout such as Russian or Greek, the Latin letter that is printed on the same key. Otherwise ""."""
    foreign = event.keysym.startswith(_OTHER_SCRIPTS) or event.keysym[:1] >= "\u0370"
    known = foreign and isinstance(event.widget, tk.Misc)
    return _LETTER_CODES.get(system_of(event.widget), {}).get(event.keycode, "") if known else ""


def latin_key(event: "tk.Event[Any]") -> str:
    """The key's name in lower case, whatever the layout, with the number pad's digits as digits."""
    return foreign_letter(event) or event.keysym.removeprefix("KP_").lower()
