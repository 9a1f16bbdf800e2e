"""A box to paste or type references into."""

import tkinter as tk
from collections.abc import Callable

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.focus import move_focus
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.message import Reply
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.shortcuts import Shortcut

_ACCEPT = Shortcut("Mod-Return")


class PasteDialog(Dialog):
    def __init__(
        self, host: Host, text: str, document: str, add: Callable[[str, str, Callable[[], None]], None]
    ) -> None:
        """`add` is given the text, `document` if its list is to get them, and a function that closes the dialog."""
        super().__init__(host, "Paste references", size=(760, 460))
        hint = "Paste or type references in any style, one to a line. BibTeX and RIS work too."
        wrapping_label(self.body, hint).pack(fill="x")
        is_for_document = tk.BooleanVar(self, bool(document))
        frame, self.text = scrolled(self.body, lambda frame: ttk.Text(frame, wrap="word", undo=True, height=4))
        if document:
            box = ttk.Checkbutton(self.body, text=f"Add them to the list in {document}", variable=is_for_document)
            box.pack(side="bottom", anchor="w", pady=(host.px(10), 0))
        frame.pack(fill="both", expand=True, pady=(host.px(10), 0))
        self.text.configure(font=host.theme.regular, spacing3=host.px(6))
        self.text.insert("1.0", text)
        self.text.bind("<Tab>", lambda _: move_focus(self.text.tk_focusNext()))

        def accept() -> None:
            add(self.text.get("1.0", "end-1c"), document if is_for_document.get() else "", self.destroy)

        self.add_button("Cancel", self.close)
        button = self.add_button("Add", accept, default=True)
        _ACCEPT.bind(self.text, button.invoke)
        ttk.Label(self.footer, text=f"{_ACCEPT.label(self)} adds them.", bootstyle="secondary").pack(side="left")
        self._offered = text
        self.show(self.text)

    def close(self) -> None:
        if self.text.get("1.0", "end").strip() in ("", self._offered.strip()):
            self.destroy()
        else:
            self.host.ask(
                "Discard this text?", "It has not been added yet.", Reply("Keep it"), Reply("Discard", self.destroy)
            )
