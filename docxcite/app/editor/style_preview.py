"""The selected reference as a citation style prints it."""

import tkinter as tk
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.app.widgets.wording import one_line
from docxcite.model import Reference, StyledText
from docxcite.styles import format_reference

# Formatting waits for a pause, so that holding an arrow key in the table stays fluid.
PAUSE_MS = 80
_LONGEST_TITLE = 26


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
        settings = host.settings
        self._style = tk.StringVar(
            self, settings.preview_style if settings.preview_style in settings.offered_styles else "apa"
        )
        self._button = ttk.Menubutton(side, bootstyle="ghost", padding=host.px(2))
        self.menu = ttk.Menu(self._button, postcommand=self._list_styles)
        self._button.configure(menu=self.menu)
        self._name_style()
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

    def _list_styles(self) -> None:
        self.menu.delete(0, "end")
        for name, title in self.host.settings.offered_styles.items():
            self.menu.add_radiobutton(label=title, value=name, variable=self._style, command=partial(self._use, name))
        self.menu.add_separator()
        self.menu.add_command(label="Find a journal or another style…", command=self._find_style)

    def _find_style(self) -> None:
        from docxcite.app.services.style_chooser import StyleChooser  # it loads the engine

        StyleChooser(self.host, self._use)

    def _name_style(self) -> None:
        self._button.configure(text=one_line(self.host.settings.offered_styles[self._style.get()], _LONGEST_TITLE))

    def _use(self, name: str) -> None:
        self._style.set(name)
        self._name_style()
        self.host.change_settings(preview_style=name)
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
