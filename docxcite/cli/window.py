"""`docxcite [FILE...]`: open the app, or say why it cannot open here."""

import argparse
import difflib
import os
import sys
from pathlib import Path

from docxcite.cli.commands import COMMANDS
from docxcite.errors import DocxciteError

_WITHOUT_A_WINDOW = "The command line needs no window: docxcite convert FILE"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="documents, bibliographies or a project")


def run(args: argparse.Namespace) -> int:
    try:
        _refuse_mistyped_command(args.files)
        _open_app(args.files)
    except DocxciteError as error:
        if sys.stderr is None:
            _show_without_console(str(error))
        raise
    except Exception as error:
        if sys.stderr is None:
            from docxcite.log import log_path

            _show_without_console(f"docxcite could not start ({error!r}). Please report it with the log {log_path()}")
        raise
    return 0


def how_to_get_tk(platform: str) -> str:
    if platform == "win32":
        return "Run Python's installer again, choose Modify, and tick “tcl/tk and IDLE”."
    if platform == "darwin":
        return "Install Python from python.org, or run: brew install python-tk@{}.{}".format(*sys.version_info) + "."
    return "Install python3-tk (Debian, Ubuntu), python3-tkinter (Fedora) or tk (Arch)."


def _refuse_mistyped_command(files: list[Path]) -> None:
    word = str(files[0]) if files else ""
    if word.isalpha() and not os.path.lexists(word):
        close = difflib.get_close_matches(word.lower(), COMMANDS, n=1)
        hint = f"Did you mean “{close[0]}”?" if close else f"The commands are {', '.join(COMMANDS)}; see --help."
        raise DocxciteError(f"{word}: there is no such command or file. {hint}")


def _open_app(files: list[Path]) -> None:
    try:
        import tkinter
    except ImportError as error:
        cure = how_to_get_tk(sys.platform)
        raise DocxciteError(f"the app needs Tk, which this Python lacks. {cure} {_WITHOUT_A_WINDOW}") from error
    from docxcite.app import startup

    try:
        window = startup.create(files)
    except tkinter.TclError as error:
        cause = str(error).strip().splitlines()[0]
        no_display = "display" in cause.lower()
        cure = "Run it on a desktop, or through ssh -X." if no_display else how_to_get_tk(sys.platform)
        raise DocxciteError(f"the app cannot open a window ({cause}). {cure} {_WITHOUT_A_WINDOW}") from error
    window.host.root.mainloop()


def _show_without_console(message: str) -> None:
    """`docxcite-app` on Windows has nowhere to print, and may have no Tk either."""
    if sys.platform == "win32":
        import ctypes

        error_icon = 0x10
        ctypes.windll.user32.MessageBoxW(None, message, "docxcite", error_icon)
