"""Labels that wrap."""

import tkinter as tk
from typing import Any

import ttkbootstrap as ttk

from docxcite.app.widgets.theme import Theme


def wrapping_label(parent: tk.Misc, text: str = "", **options: Any) -> ttk.Label:
    """A label that wraps to the width it is given. Lay it out so that it fills its row."""
    label = ttk.Label(parent, text=text, width=1, wraplength=ttk.scale_size(parent, 480), **options)
    label.bind("<Configure>", lambda event: label.configure(wraplength=max(event.width - 4, 50)))
    return label


def notice(parent: tk.Misc, theme: Theme) -> ttk.Label:
    """A wrapping label on amber, for what the user should look at before going on."""
    across = theme.px(8)
    label = ttk.Label(parent, width=1, wraplength=theme.px(480), padding=(across, theme.px(5)))
    label.bind("<Configure>", lambda event: label.configure(wraplength=max(event.width - 2 * across - 4, 50)))
    theme.follow(label, lambda: label.configure(background=theme.tint("#f59e0b", 0.14)))
    return label
