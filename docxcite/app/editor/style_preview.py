"""The selected reference as a citation style prints it."""

import tkinter as tk

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.model import Reference, StyledText
from docxcite.styles import STYLE_NAMES, format_reference

# Formatting waits for a pause, so that holding an arrow key in the table stays fluid.
PAUSE_MS = 80


class StylePreview(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host) -> None:
        super().__init__(parent, padding=(0, host.px(8), 0, 0))
        self.host = host
        self._reference: Reference | None = None
        self._timer = ""
        self._formatting = False
        side = ttk.Frame(self)
        side.pack(side="left", anchor="n")
        side.columnconfigure(0, minsize=host.px(104))
        ttk.Label(side, text="Preview").grid(sticky="w")
        self._style = tk.StringVar(
            self, host.settings.preview_style if host.settings.preview_style in STYLE_NAMES else "apa"
        )
        self._button = ttk.Menubutton(side, text=STYLE_NAMES[self._style.get()], bootstyle="ghost", padding=host.px(2))
        menu = ttk.Menu(self._button)
        for name, label in STYLE_NAMES.items():
            menu.add_radiobutton(label=label, value=name, variable=self._style, command=self._change_style)
        self._button.configure(menu=menu)
        self._button.grid(sticky="w")
        frame, self.text = scrolled(self, lambda frame: StyledView(frame, host.theme))
        self.text.set_lines(3)
        frame.pack(fill="x")

    def show(self, reference: Reference) -> None:
        if reference is not self._reference:
            if self._reference and reference.id != self._reference.id:
                self.text.show("")
            self._reference = reference
            if self._timer:
                self.after_cancel(self._timer)
            self._timer = self.after(PAUSE_MS, self._format)

    def _change_style(self) -> None:
        self._button.configure(text=STYLE_NAMES[self._style.get()])
        self.host.change_settings(preview_style=self._style.get())
        self._format()

    def _format(self) -> None:
        reference, style = self._reference, self._style.get()
        if self._formatting or not reference:
            return

        def work(_: object) -> StyledText:
            return format_reference(reference, style)

        def done(text: StyledText | str) -> None:
            if reference is self._reference and style == self._style.get():
                self.text.show(text)
            else:
                self._format()

        self._formatting = True
        task = self.host.run("", work, done, failed=lambda error: done(str(error)))
        task.on_end.append(lambda: setattr(self, "_formatting", False))
