"""Importing and exporting trees from the editor."""

import tkinter as tk
from collections.abc import Callable
from pathlib import Path

from docxcite import files
from docxcite.app.services.host import Host
from docxcite.app.widgets.wording import counted
from docxcite.errors import DocxciteError
from docxcite.parse.tree.forest import read_matcher, user_matcher
from docxcite.parse.tree.nodes import Tree, TreeError
from docxcite.parse.tree.rgxt.exporting import export_rgxt
from docxcite.parse.tree.rgxt.importing import import_rgxt
from docxcite.parse.tree.storage import encode_tree

_TYPES = [("VTTI Tree Tool files", "*.rgxt"), ("docxcite trees", "*.toml")]


def import_tree(host: Host, parent: tk.Misc, take: Callable[[Tree], None]) -> None:
    def read(path: Path) -> tuple[Tree, list[str]]:
        return (read_matcher(path).tree, []) if path.suffix.lower() == ".toml" else import_rgxt(path)

    def done(result: tuple[Tree, list[str]]) -> None:
        tree, remarks = result
        take(tree)
        if remarks:
            host.inform(f"Imported {counted(len(tree.nodes), 'node')}", "\n\n".join(remarks))

    if paths := host.choose_files("Import a tree", [("Trees", "*.rgxt *.toml"), *_TYPES]):
        host.run("Importing…", lambda _: read(paths[0]), done, parent=parent)


def export_tree(host: Host, parent: tk.Misc, tree: Tree) -> None:
    def write(path: Path) -> list[str]:
        try:
            matcher = user_matcher(tree)
            exported = None if path.suffix.lower() == ".toml" else export_rgxt(matcher)
        except TreeError as error:
            raise DocxciteError(f"Your tree cannot be exported: {error}.") from error
        files.write_atomic(path, exported.data if exported else encode_tree(tree))
        return [f"Your tree is in {path}.", *(exported.losses if exported else ())]

    def done(lines: list[str]) -> None:
        host.inform("Exported", "\n\n".join(lines))

    if path := host.choose_save("Export your tree", host.home_folder() / "tree.rgxt", _TYPES):
        host.run("Exporting…", lambda _: write(path), done, parent=parent, cancellable=False)
