"""What the window shows while the library is empty."""

import tkinter as tk
from functools import partial
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.opening.opener import Opener
from docxcite.app.services.host import Host
from docxcite.app.widgets.wording import one_line

_RECENT_SHOWN = 4


class Welcome(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, opener: Opener) -> None:
        super().__init__(parent)
        self.host, self._opener = host, opener
        px = host.px
        column = ttk.Frame(self)
        column.place(relx=0.5, rely=0.46, anchor="center")
        ttk.Label(column, icon="journal-text", icon_size=48, bootstyle="primary").pack()
        ttk.Label(column, text="Open a document with a reference list", font=host.theme.title).pack(
            pady=(px(10), px(4))
        )
        promise = "docxcite splits each reference into fields, and asks when it is unsure.\nYour file is never changed."
        ttk.Label(column, text=promise, justify="center", bootstyle="secondary").pack()
        buttons = ttk.Frame(column)
        buttons.pack(pady=(px(20), px(10)))
        self.open = ttk.Button(
            buttons, text="Open files…", icon="folder2-open", command=opener.choose, bootstyle="primary"
        )
        paste = ttk.Button(buttons, text="Paste references…", icon="clipboard", command=opener.paste)
        sample = ttk.Button(buttons, text="Try the sample", icon="stars", command=opener.open_sample)
        for button in (self.open, paste, sample):
            button.configure(padding=(px(16), px(8)))
            button.pack(side="left", padx=px(5))
        self._drop = ttk.Label(column, bootstyle="secondary")
        self._drop.pack()
        self._recent = ttk.Frame(column, padding=(0, px(16), 0, 0))
        self._recent.pack()

    def invite_drops(self) -> None:
        self._drop.configure(text="or drop files on this window")

    def show_recent(self) -> None:
        for child in self._recent.winfo_children():
            child.destroy()
        paths = [Path(name) for name in self.host.settings.recent[:_RECENT_SHOWN]]
        if paths:
            ttk.Label(self._recent, text="Recent files", font=self.host.theme.bold).grid(columnspan=2)
        for row, path in enumerate(paths, 1):
            link = ttk.Button(self._recent, text=one_line(path.name, 50), bootstyle="primary-link")
            link.configure(command=partial(self._opener.open, [path]), padding=(self.host.px(8), self.host.px(1)))
            link.grid(row=row, column=0, sticky="e")
            ttk.Label(self._recent, text=one_line(str(path.parent), 60), bootstyle="secondary").grid(
                row=row, column=1, sticky="w"
            )
