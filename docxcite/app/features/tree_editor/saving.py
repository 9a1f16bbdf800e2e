"""Saving the user's tree, and offering to read the open entries with it."""

import tkinter as tk
from contextlib import AbstractContextManager
from functools import partial

from docxcite.app.review.similar_dialog import SimilarDialog
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import Progress
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.message import Reply, cancel
from docxcite.errors import DocxciteError
from docxcite.files.locks import locked_as_it_is_now
from docxcite.library.corrections import Suggestion
from docxcite.library.user_tree.edited_tree import EditedTree
from docxcite.library.user_tree.new_readings import changed_readings, entries_to_reread
from docxcite.parse.tree.nodes import TreeError
from docxcite.parse.tree.storage import read_tree


def save_tree(host: Host, parent: tk.Misc, edited: EditedTree, saved: Action) -> None:
    """A tree with a bad pattern is not saved, since it would stop every document from opening."""
    tree, references = edited.tree, host.library.references

    def check(progress: Progress) -> set[str]:
        try:
            return entries_to_reread(tree, references, progress)
        except TreeError as error:
            raise DocxciteError(f"Your tree was not saved: {error}. Correct that node, or remove it.") from error

    def write(ids: set[str], guard: AbstractContextManager[None]) -> None:
        with guard:
            edited.save()
        host.say("Your tree is saved. It is used whenever entries are parsed.")
        saved()
        if ids and host.library.references is references:
            _offer_readings(host, ids)

    def checked(ids: set[str]) -> None:
        guard = locked_as_it_is_now(edited.path)
        if edited.changed_elsewhere:
            if edited.path.exists():
                read_tree(edited.path)  # refuses a file of a newer version
            message = f"{edited.path} was changed by another program after this window opened."
            host.ask("Replace the changed file?", message, cancel(), Reply("Replace", lambda: write(ids, guard)))
        else:
            write(ids, guard)

    host.run("Checking the tree…", check, checked, parent=parent)


def _offer_readings(host: Host, ids: set[str]) -> None:
    references, options = host.library.references, host.parse_options()

    def show(suggestions: list[Suggestion]) -> None:
        if suggestions:
            SimilarDialog(host, suggestions, "your tree", lambda: None)

    host.run("Parsing…", partial(changed_readings, references, ids, options), show)
