"""The Clean up menu: xBib's content and field actions without a script, and running a script."""

import tkinter as tk
from collections.abc import Callable
from functools import partial
from pathlib import Path

from docxcite.app.cleanup import dialogs
from docxcite.app.commands import Command, fill
from docxcite.app.host import Host
from docxcite.xbib.cited import CITING_SUFFIXES
from docxcite.xbib.script import load_script


def fill_menu(menu: tk.Menu, host: Host) -> None:
    def item(title: str, *arguments: object, dialog: Callable[..., object]) -> Command:
        return Command(f"{title}…", partial(dialog, host, title, *arguments))

    fill(
        menu,
        host,
        [
            *(item(each.title, each, dialog=dialogs.FieldsDialog) for each in dialogs.FIELD_ACTIONS),
            None,
            item("Remove duplicates", dialog=dialogs.DuplicatesDialog),
            item("Prefer DOI or URL", dialog=dialogs.LinkDialog),
            item("Change type", dialog=dialogs.TypeDialog),
            item("Make anonymous", dialog=dialogs.BlindDialog),
            None,
            item("Generate keys", dialog=dialogs.KeysDialog),
            Command("Rename key…", partial(_rename_key, host)),
            None,
            item("Validate", dialog=dialogs.ValidateDialog),
            Command("Run an xBib script…", partial(_run_script, host)),
        ],
    )


def _rename_key(host: Host) -> None:
    if len(host.selected()) == 1:
        dialogs.RenameDialog(host, "Rename key")
    else:
        host.inform("Select one entry", "Select the entry whose key you want to change, then choose this again.")


def _run_script(host: Host) -> None:
    for path in host.choose_files("Run an xBib script", [("xBib scripts", "*.xbib")]):
        script, citing = load_script(path), list[Path]()
        if "smart_filter" in script.flags:
            types = [("LaTeX and Word files", " ".join(f"*{suffix}" for suffix in CITING_SUFFIXES))]
            own = script.path_of("cited")
            citing = [own] if own else host.choose_files("Which document’s citations should be kept?", types)
            if not citing:
                return
        dialogs.ScriptDialog(host, f"Run {path.name}", script, next(iter(citing), None))
