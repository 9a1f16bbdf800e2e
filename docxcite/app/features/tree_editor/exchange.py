"""Importing and exporting trees from the editor."""

import tkinter as tk
from collections.abc import Callable

from docxcite.app.services.host import Host
from docxcite.app.widgets.wording import counted
from docxcite.library.user_tree.tree_files import read_tree_file, write_tree_file
from docxcite.parse.tree.nodes import Tree

_TYPES = [("VTTI Tree Tool files", "*.rgxt"), ("docxcite trees", "*.toml")]


def import_tree(host: Host, parent: tk.Misc, take: Callable[[Tree], None]) -> None:
    def done(result: tuple[Tree, list[str]]) -> None:
        tree, remarks = result
        take(tree)
        if remarks:
            host.inform(f"Imported {counted(len(tree.nodes), 'node')}", "\n\n".join(remarks))

    if paths := host.choose_files("Import a tree", [("Trees", "*.rgxt *.toml"), *_TYPES]):
        host.run("Importing…", lambda _: read_tree_file(paths[0]), done, parent=parent)


def export_tree(host: Host, parent: tk.Misc, tree: Tree) -> None:
    def done(lines: list[str]) -> None:
        host.inform("Exported", "\n\n".join(lines))

    if path := host.choose_save("Export your tree", host.home_folder() / "tree.rgxt", _TYPES):
        host.run("Exporting…", lambda _: write_tree_file(tree, path), done, parent=parent, cancellable=False)
