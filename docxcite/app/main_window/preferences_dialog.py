"""The dialog for the user's settings. A change holds at once."""

import tkinter as tk
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.settings import SIZES, THEMES
from docxcite.app.widgets.base_dialog import Action

_QUESTIONS = {
    "ask_on_opening": "Ask about periodicals as soon as a document is open",
    "ask_all": "Ask about every periodical, even a well-known one",
}


class PreferencesDialog(Dialog):
    def __init__(self, host: Host) -> None:
        super().__init__(host, "Preferences")
        self._variables: list[tk.Variable] = []
        row = self._section("Colours")
        for mode, label in THEMES.items():
            button = ttk.Radiobutton(row, text=label, value=mode, variable=host.theme.mode)
            button.configure(command=partial(host.use_theme, mode))
            button.pack(side="left", padx=(0, host.px(16)))
        if self.host.root.winsys != "aqua":  # macOS scales whole windows itself
            row, size = self._section("Size, from the next start"), tk.IntVar(self, host.settings.size)
            for step in (0, *SIZES):
                button = ttk.Radiobutton(row, text=f"{step}%" if step else "As the screen", value=step, variable=size)
                button.configure(command=self._storing("size", size))
                button.pack(side="left", padx=(0, host.px(16)))
        row = self._section("Questions")
        for name, label in _QUESTIONS.items():
            tick = tk.BooleanVar(self, getattr(host.settings, name))
            box = ttk.Checkbutton(row, text=label, variable=tick, command=self._storing(name, tick))
            box.pack(anchor="w", pady=host.px(3))
        self.add_button("Close", self.close, default=True)
        self.show()

    def _section(self, title: str) -> ttk.Frame:
        ttk.Label(self.body, text=title, font=self.host.theme.bold).pack(anchor="w")
        row = ttk.Frame(self.body, padding=(0, self.host.px(6), 0, self.host.px(14)))
        row.pack(fill="x")
        return row

    def _storing(self, name: str, variable: tk.IntVar | tk.BooleanVar) -> Action:
        self._variables.append(variable)
        return lambda: self.host.change_settings(**{name: variable.get()})
