"""Saving the user's tree, and offering to read the open entries with it."""

import tkinter as tk
from functools import partial

from docxcite.app.dialog import Action
from docxcite.app.host import Host
from docxcite.app.tasks import Progress
from docxcite.app.tree_editor.draft import Draft
from docxcite.app.tree_editor.trial import entries_to_reread
from docxcite.app.widgets import counted
from docxcite.errors import DocxciteError
from docxcite.library import restructuring
from docxcite.parse.tree.nodes import TreeError
from docxcite.parse.tree.storage import read_tree


def save_tree(host: Host, parent: tk.Misc, draft: Draft, saved: Action) -> None:
    """A tree with a bad pattern is not saved, since it would stop every document from opening."""
    tree, references = draft.tree, host.library.references

    def check(progress: Progress) -> set[str]:
        try:
            return entries_to_reread(tree, references, progress)
        except TreeError as error:
            raise DocxciteError(f"Your tree was not saved: {error}. Correct that node, or remove it.") from error

    def write(ids: set[str]) -> None:
        draft.save()
        host.say("Your tree is saved. It is used whenever entries are parsed.")
        saved()
        if ids and host.library.references is references:
            message = f"Your tree reads {counted(len(ids))} that you have not reviewed. Undo takes this back."
            choices = {f"Reparse {counted(len(ids))}": lambda: _reparse(host, ids), "Not now": None}
            host.ask("Use the saved tree now?", message, choices)

    def checked(ids: set[str]) -> None:
        if draft.changed_elsewhere:
            if draft.path.exists():
                read_tree(draft.path)  # refuses a file of a newer version
            message = f"{draft.path} was changed by another program after this window opened."
            host.ask("Replace the changed file?", message, {"Cancel": None, "Replace": lambda: write(ids)})
        else:
            write(ids)

    host.run("Checking the tree…", check, checked, parent=parent)


def _reparse(host: Host, ids: set[str]) -> None:
    work = partial(restructuring.reparse, host.library.references, ids, host.parse_options())
    host.run("Parsing…", work, lambda parsed: host.library.change(f"Reparse {counted(len(parsed))}", replace=parsed))
