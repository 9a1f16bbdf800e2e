"""Keys, spelt and bound as each platform expects."""

import tkinter as tk
from collections.abc import Callable
from dataclasses import dataclass

_KEY_NAMES = {"Return": "Enter", "BackSpace": "Backspace", "Delete": "Del"}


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
        if system == "aqua":
            return "+".join((*modifiers, key.upper() if len(key) == 1 else key))
        return "+".join((*modifiers, _KEY_NAMES.get(key, key.upper()))).replace("Control", "Ctrl")

    def label(self, widget: tk.Misc) -> str:
        return self.spelling(system_of(widget))

    def bind(self, widget: tk.Misc, action: Callable[[], object]) -> None:
        def pressed(_: object) -> str:
            action()
            return "break"

        for sequence in self.sequences(system_of(widget)):
            widget.bind(sequence, pressed)


def system_of(widget: tk.Misc) -> str:
    return str(widget.tk.call("tk", "windowingsystem"))
