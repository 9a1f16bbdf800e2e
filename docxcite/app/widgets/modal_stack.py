"""Which dialog or progress card has the keyboard and mouse."""

import contextlib
import tkinter as tk


class ModalStack:
    """Tk keeps one grab, and forgets the one before. This hands it back when dialogs are nested."""

    def __init__(self) -> None:
        self._stack: list[tuple[tk.Misc, str]] = []

    @property
    def top(self) -> tk.Misc | None:
        return self._stack[-1][0] if self._stack else None

    def push(self, widget: tk.Misc) -> None:
        """`widget` takes all input until it is destroyed."""
        self._stack.append((widget, str(widget.tk.call("focus"))))
        widget.bind("<Destroy>", lambda event: self._pop(widget) if event.widget is widget else None, add=True)
        widget.bind("<Map>", lambda event: self.regrab() if event.widget is widget else None, add=True)
        self.regrab()

    def regrab(self) -> None:
        # A window that is not yet on the screen refuses the grab, and is asked again when it is mapped.
        with contextlib.suppress(tk.TclError):
            if self.top:
                self.top.grab_set()

    def _pop(self, widget: tk.Misc) -> None:
        was_on_top = self.top is widget
        focus = next(focus for each, focus in self._stack if each is widget)
        self._stack = [item for item in self._stack if item[0] is not widget]
        self.regrab()
        with contextlib.suppress(tk.TclError):  # what had the focus may be gone
            if was_on_top and focus:
                # A task may end while the user is in another program, which must keep the keyboard.
                widget.tk.call("focus", *(["-force"] if isinstance(widget, tk.Toplevel) else []), focus)
