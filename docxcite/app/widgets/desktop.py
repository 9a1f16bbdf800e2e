"""What the app's windows share on the screen: their root, their look, and which of them is in front."""

import tkinter as tk

import ttkbootstrap as ttk

from docxcite.app.widgets.modal_stack import ModalStack
from docxcite.app.widgets.theme import Theme

# What a title bar and a task bar take from the screen, at 100%.
_SCREEN_MARGIN = (24, 84)


class Desktop:
    def __init__(self, root: ttk.App, theme: Theme) -> None:
        self.root, self.theme, self.px = root, theme, theme.px
        self.modals = ModalStack()

    @property
    def front_window(self) -> tk.Tk | tk.Toplevel:
        """The window that a new dialog belongs over."""
        if self.modals.top:
            return self.modals.top.winfo_toplevel()
        focus = str(self.root.tk.call("focus"))
        windows = (child for child in self.root.winfo_children() if isinstance(child, tk.Toplevel))
        return next((each for each in windows if f"{focus}.".startswith(f"{each}.")), self.root)

    def fit_to_screen(self, width: int, height: int) -> tuple[int, int]:
        across, down = map(self.px, _SCREEN_MARGIN)
        return min(width, self.root.winfo_screenwidth() - across), min(height, self.root.winfo_screenheight() - down)
