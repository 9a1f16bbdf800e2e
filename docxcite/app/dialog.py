"""The base of every dialog and feature window. None blocks: answers arrive through callbacks."""

import tkinter as tk
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

import ttkbootstrap as ttk

from docxcite.app.widgets import StyledView, scrolled

if TYPE_CHECKING:
    from docxcite.app.host import Host

Action = Callable[[], object]
# What a title bar and a task bar take from the screen, at 100%.
_SCREEN_MARGIN = (24, 84)
_LONGEST_LABEL = 700


def fit_to_screen(window: tk.Misc, host: "Host", width: int, height: int) -> tuple[int, int]:
    across, down = map(host.px, _SCREEN_MARGIN)
    return min(width, window.winfo_screenwidth() - across), min(height, window.winfo_screenheight() - down)


class Dialog(ttk.Toplevel):
    """Fill `body`, call `add_button` from left to right, then `show`. Escape and the close box call `close`.

    `size` is at 100%. Without it, the dialog takes the size of its contents.
    """

    def __init__(self, host: "Host", title: str, *, size: tuple[int, int] | None = None, modal: bool = True) -> None:
        self._owner = host.front_window
        super().__init__(title=title, master=host.root)
        self.withdraw()
        self.host = host
        self._size, self._modal = size, modal
        self._default: ttk.Button | None = None
        pad = host.px(16)
        self.footer = ttk.Frame(self, padding=(pad, 0, pad, pad))
        """The row of the buttons. Its left side is free."""
        self.body = ttk.Frame(self, padding=pad)
        # Packed first, the buttons stay in view however small the window is. Tab still reaches them last.
        self.footer.pack(side="bottom", fill="x")
        self.body.pack(fill="both", expand=True)
        self._buttons = ttk.Frame(self.footer)
        self._buttons.pack(side="right")
        self.protocol("WM_DELETE_WINDOW", self._close_if_in_front)
        for sequence in ("<Escape>", "<Command-w>" if self.host.root.winsys == "aqua" else "<Control-w>"):
            self.bind(sequence, lambda _: self._close_if_in_front())
        # The key may already have closed this window, and its Python callbacks with it, through another binding.
        press = f"if {{[winfo exists %W]}} {{{self.register(self._press_default)} %W}}"
        for sequence in ("<Return>", "<KP_Enter>"):
            self.bind(sequence, press)

    def add_button(self, text: str, command: Action, *, default: bool = False) -> ttk.Button:
        """The default button is the coloured one, which Return presses."""
        button = ttk.Button(self._buttons, text=text, command=command, bootstyle="primary" if default else "neutral")
        button.configure(width=-8)
        button.pack(side="left", padx=(self.host.px(8), 0))
        if default:
            self._default = button
            if self.host.root.winsys == "win32":  # there it comes before Cancel
                button.pack(before=self._buttons.pack_slaves()[0])
                button.lower()
        return button

    def show(self, focus: tk.Misc | None = None) -> None:
        self.footer.lift()
        self._buttons.lift()
        self.update_idletasks()
        wanted = map(self.host.px, self._size) if self._size else (self.winfo_reqwidth(), self.winfo_reqheight())
        width, height = fit_to_screen(self, self.host, *wanted)
        owner = self._owner
        x = owner.winfo_rootx() + (owner.winfo_width() - width) // 2
        y = owner.winfo_rooty() + (owner.winfo_height() - height) // 3
        # Tk knows only the first screen's size, so a window on another one is left where it is.
        if 0 <= owner.winfo_rootx() < self.winfo_screenwidth() and 0 <= owner.winfo_rooty() < self.winfo_screenheight():
            room = fit_to_screen(self, self.host, self.winfo_screenwidth(), self.winfo_screenheight())
            x, y = max(0, min(x, room[0] - width)), max(0, min(y, room[1] - height))
        self.geometry(f"{width}x{height}+{x}+{y}" if self._size else f"+{x}+{y}")
        self.minsize(min(width, self.host.px(480)), min(height, self.host.px(320)))
        self.resizable(bool(self._size), bool(self._size))
        if self._modal:
            self.transient(owner)
        self.deiconify()
        if self._modal:
            self.host.modals.push(self)
        self.update_idletasks()
        (focus or self._default or self).focus_force()

    def close(self) -> None:
        """Override this to ask before closing."""
        self.destroy()

    def _close_if_in_front(self) -> None:
        if self.host.modals.top in (self, None):
            self.close()

    def _press_default(self, focused: str) -> None:
        widget = self.nametowidget(focused)
        takes_return = isinstance(widget, ttk.Button) or (
            isinstance(widget, tk.Text) and str(widget.cget("state")) == "normal"
        )
        if not takes_return and self._default and self.host.modals.top in (self, None):
            self._default.invoke()


class Message(Dialog):
    """A message with a button for each choice. The first is the default, and Escape means "Cancel"."""

    def __init__(self, host: "Host", title: str, message: str, choices: Mapping[str, Action | None], icon: str) -> None:
        super().__init__(host, title)
        self._cancel = self._answer(choices.get("Cancel"))
        colour = "danger" if icon.startswith("exclamation") else "primary"
        ttk.Label(self.body, icon=icon, icon_size=28, bootstyle=colour).pack(side="left", anchor="n")
        column = ttk.Frame(self.body, padding=(host.px(14), 0, 0, 0))
        column.pack(fill="both", expand=True)
        ttk.Label(column, text=title, font=host.theme.heading, wraplength=host.px(480)).pack(anchor="w")
        if len(message) > _LONGEST_LABEL or message.count("\n") > 12:
            frame, view = scrolled(column, lambda frame: StyledView(frame, host.theme, height=14, width=72))
            view.show(message)
            frame.pack(fill="both", expand=True, pady=(host.px(8), 0))
        else:
            ttk.Label(column, text=message, wraplength=host.px(480)).pack(anchor="w", pady=(host.px(8), 0))
        for label in reversed(list(choices)):
            self.add_button(label, self._answer(choices[label]), default=label == next(iter(choices)))
        self.show()

    def close(self) -> None:
        self._cancel()

    def _answer(self, action: Action | None) -> Action:
        def answer() -> None:
            self.destroy()
            if action:
                action()

        return answer
