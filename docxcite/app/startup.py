"""Making the root window and the app in it."""

import gc
import sys
from collections.abc import Sequence
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.main_window import macos
from docxcite.app.main_window.window import MainWindow
from docxcite.app.services.host import Host
from docxcite.app.settings import Settings, load_settings
from docxcite.app.widgets.clipboard import add_text_menus
from docxcite.errors import DocxciteError

# Each call into Tk gives up the interpreter, and by default waits 5 ms to get it back from a busy worker thread.
SWITCH_SECONDS = 0.0005
# A collection stops the window. With these, loading a large library sets off only small ones.
COLLECTION_THRESHOLDS = (10_000, 5, 100)
# Long enough for the empty window to be drawn.
START_DELAY_MS = 100


def create(paths: Sequence[Path] = ()) -> MainWindow:
    """Raises TclError where there is no display."""
    root = ttk.App("docxcite", iconphoto=None, className="docxcite")
    root.withdraw()
    if sys.platform == "win32":  # or the task bar would take it for every other program made with ttkbootstrap
        import ctypes

        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("docxcite.app")
    waiting = list(paths)
    if root.winsys == "aqua":  # the document that was double-clicked arrives while the window is being built
        macos.send_documents(root, waiting.extend)
    sys.setswitchinterval(SWITCH_SECONDS)
    gc.set_threshold(*COLLECTION_THRESHOLDS)
    try:
        settings, trouble = load_settings(), ""
    except DocxciteError as error:
        settings, trouble = Settings(), str(error)
    host = Host(root, settings)
    _mend_bindings(root)
    root.iconphoto(True, ttk.Icon("journal-text", 64, "primary"))
    add_text_menus(root)
    window = MainWindow(host)
    host.say(trouble)
    root.deiconify()
    root.update_idletasks()
    root.after(START_DELAY_MS, window.start, waiting)
    return window


def _mend_bindings(root: ttk.App) -> None:
    # ttkbootstrap takes the space bar away from buttons.
    root.bind_class("TButton", "<space>", "ttk::button::activate %W")
    root.bind_class(
        "TButton", "<Command-Return>" if root.winsys == "aqua" else "<Control-Return>", "# left to the window"
    )
    # On X11 ttkbootstrap draws no edge round the menu bar's menus, which are copies with "#" in their names.
    if root.winsys == "x11":
        is_copy = '[string match *#* %W] && [%W cget -type] eq "normal"'
        root.bind_class("Menu", "<Map>", f"if {{{is_copy}}} {{%W configure -relief solid}}")
    # Scrolling past a closed list must not change its value.
    for sequence in root.bind_class("TCombobox"):
        if any(word in sequence for word in ("Wheel", "Scroll", "Button-4", "Button-5")):
            root.unbind_class("TCombobox", sequence)
