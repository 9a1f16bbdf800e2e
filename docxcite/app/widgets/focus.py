"""Handing the keyboard to a menu or to another widget."""

import tkinter as tk


def drop_menu(menu: tk.Menu, below: tk.Misc) -> None:
    menu.tk_popup(below.winfo_rootx(), below.winfo_rooty() + below.winfo_height())


def move_focus(widget: tk.Misc | None) -> str:
    """For key bindings: the result stops Tk's own handling of the key."""
    if widget:
        widget.focus_set()
    return "break"
