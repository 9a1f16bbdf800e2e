"""The features that have windows of their own. Each is imported when first used, so that the app starts quickly."""

import tkinter as tk

from docxcite.app.host import Host


def master_list(host: Host) -> None:
    from docxcite.app.master_list import MasterListDialog

    MasterListDialog(host)


def write_back(host: Host) -> None:
    from docxcite.app.write_back import open_write_back

    open_write_back(host)


def check(host: Host) -> None:
    from docxcite.app.citation_check import open_check

    open_check(host)


def search(host: Host) -> None:
    from docxcite.app.advanced_search import open_search

    open_search(host)


def duplicates(host: Host) -> None:
    from docxcite.app.duplicates import open_duplicates

    open_duplicates(host)


def fill_cleanup(menu: tk.Menu, host: Host) -> None:
    from docxcite.app.cleanup import fill_menu

    fill_menu(menu, host)


def tree_editor(host: Host) -> None:
    from docxcite.app.tree_editor import open_tree_editor

    open_tree_editor(host)


def learn(host: Host) -> None:
    from docxcite.app.tree_editor import learn_from_selection

    learn_from_selection(host)
