"""A window with a body and a row of buttons. None blocks: answers arrive through callbacks."""

import tkinter as tk
from collections.abc import Callable

import ttkbootstrap as ttk

from docxcite.app.widgets.desktop import Desktop

Action = Callable[[], object]


class BaseDialog(ttk.Toplevel):
    """Fill `body`, call `add_button` from left to right, then `show`. Escape and the close box call `close`.

    `size` is at 100%. Without it, the dialog takes the size of its contents.
    """

    def __init__(
        self, desktop: Desktop, title: str, *, size: tuple[int, int] | None = None, modal: bool = True
    ) -> None:
        self._owner = desktop.front_window
        super().__init__(title=title, master=desktop.root)
        self.withdraw()
        self._desktop = desktop
        self._size, self._modal = size, modal
        self._default: ttk.Button | None = None
        pad = desktop.px(16)
        self.footer = ttk.Frame(self, padding=(pad, 0, pad, pad))
        """The row of the buttons. Its left side is free."""
        self.body = ttk.Frame(self, padding=pad)
        # Packed first, the buttons stay in view however small the window is. Tab still reaches them last.
        self.footer.pack(side="bottom", fill="x")
        self.body.pack(fill="both", expand=True)
        self._buttons = ttk.Frame(self.footer)
        self._buttons.pack(side="right")
        self.protocol("WM_DELETE_WINDOW", self._close_if_in_front)
        for sequence in ("<Escape>", "<Command-w>" if self._desktop.root.winsys == "aqua" else "<Control-w>"):
            self.bind(sequence, lambda _: self._close_if_in_front())
        # The key may already have closed this window, and its Python callbacks with it, through another binding.
        press = f"if {{[winfo exists %W]}} {{{self.register(self._press_default)} %W}}"
        for sequence in ("<Return>", "<KP_Enter>"):
            self.bind(sequence, press)

    def add_button(self, text: str, command: Action, *, default: bool = False) -> ttk.Button:
        """The default button is the coloured one, which Return presses."""
        button = ttk.Button(self._buttons, text=text, command=command, bootstyle="primary" if default else "neutral")
        button.configure(width=-8)
        button.pack(side="left", padx=(self._desktop.px(8), 0))
        if default:
            self._default = button
            if self._desktop.root.winsys == "win32":  # there it comes before Cancel
                button.pack(before=self._buttons.pack_slaves()[0])
                button.lower()
        return button

    def show(self, focus: tk.Misc | None = None) -> None:
        self.footer.lift()
        self._buttons.lift()
        self.update_idletasks()
        wanted = map(self._desktop.px, self._size) if self._size else (self.winfo_reqwidth(), self.winfo_reqheight())
        width, height = self._desktop.fit_to_screen(*wanted)
        owner = self._owner
        x = owner.winfo_rootx() + (owner.winfo_width() - width) // 2
        y = owner.winfo_rooty() + (owner.winfo_height() - height) // 3
        # Tk knows only the first screen's size, so a window on another one is left where it is.
        if 0 <= owner.winfo_rootx() < self.winfo_screenwidth() and 0 <= owner.winfo_rooty() < self.winfo_screenheight():
            room = self._desktop.fit_to_screen(self.winfo_screenwidth(), self.winfo_screenheight())
            x, y = max(0, min(x, room[0] - width)), max(0, min(y, room[1] - height))
        self.geometry(f"{width}x{height}+{x}+{y}" if self._size else f"+{x}+{y}")
        self.minsize(min(width, self._desktop.px(480)), min(height, self._desktop.px(320)))
        self.resizable(bool(self._size), bool(self._size))
        if self._modal:
            self.transient(owner)
        self.deiconify()
        if self._modal:
            self._desktop.modals.push(self)
        self.update_idletasks()
        (focus or self._default or self).focus_force()

    def close(self) -> None:
        """Override this to ask before closing."""
        self.destroy()

    def _close_if_in_front(self) -> None:
        if self._desktop.modals.top in (self, None):
            self.close()

    def _press_default(self, focused: str) -> None:
        widget = self.nametowidget(focused)
        takes_return = isinstance(widget, ttk.Button) or (
            isinstance(widget, tk.Text) and str(widget.cget("state")) == "normal"
        )
        if not takes_return and self._default and self._desktop.modals.top in (self, None):
            self._default.invoke()
