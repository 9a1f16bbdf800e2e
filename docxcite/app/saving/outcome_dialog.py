"""What was written, and the way to its folder."""

import os
import subprocess
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.errors import DocxciteError


class OutcomeDialog(Dialog):
    def __init__(self, host: Host, title: str, lines: Sequence[str], folder: Path, *, good: bool = True) -> None:
        super().__init__(host, title)
        icon, style = ("check-circle-fill", "success") if good else ("exclamation-triangle", "danger")
        ttk.Label(self.body, text=f" {title}", font=host.theme.heading, icon=icon, icon_size=20, bootstyle=style).pack(
            anchor="w"
        )
        for line in lines:
            ttk.Label(self.body, text=line, wraplength=host.px(620)).pack(anchor="w", pady=(host.px(8), 0))
        self.add_button("Show the folder", partial(show_folder, folder))
        self.add_button("Done", self.close, default=True)
        host.say(f"{title}.")
        self.show()


def show_folder(folder: Path) -> None:
    try:
        if sys.platform == "win32":
            os.startfile(folder)
        else:
            subprocess.Popen(["open" if sys.platform == "darwin" else "xdg-open", folder])
    except OSError as error:
        raise DocxciteError(f"{folder}: no file manager could be started. Open the folder yourself.") from error
