"""Drag and drop, where the tkdnd extension can be loaded."""

import tkinter as tk
from collections.abc import Callable
from pathlib import Path


def accept_drops(root: tk.Tk, dropped: Callable[[list[Path]], object]) -> bool:
    """Whether it works here. tkdnd is compiled, and is not built for every processor and version of Tk."""

    def drop(names: str) -> str:
        # The program that the files came from waits until this returns.
        root.after_idle(dropped, [Path(name) for name in root.tk.splitlist(names)])
        return "copy"

    try:
        from tkinterdnd2 import TkinterDnD  # type: ignore[import-untyped]

        TkinterDnD._require(root)  # older releases have no public name for it
        root.tk.call("tkdnd::drop_target", "register", root, "DND_Files")
    except (ImportError, RuntimeError, tk.TclError):
        return False
    root.tk.call("bind", root, "<<Drop>>", f"{root.register(drop)} %D")
    return True
