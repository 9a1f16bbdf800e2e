"""Trees to hand on: docxcite's own .toml files, and the .rgxt files of the VTTI Tree Tool."""

from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.parse.tree.forest import read_matcher, user_matcher
from docxcite.parse.tree.nodes import Tree, TreeError
from docxcite.parse.tree.rgxt.exporting import export_rgxt
from docxcite.parse.tree.rgxt.importing import import_rgxt
from docxcite.parse.tree.storage import encode_tree


def read_tree_file(path: Path) -> tuple[Tree, list[str]]:
    """The tree, and what to tell the user."""
    return (read_matcher(path).tree, []) if _is_own_format(path) else import_rgxt(path)


def write_tree_file(tree: Tree, path: Path) -> list[str]:
    """Returns what to tell the user."""
    try:
        matcher = user_matcher(tree)
        exported = None if _is_own_format(path) else export_rgxt(matcher)
    except TreeError as error:
        raise DocxciteError(f"Your tree cannot be exported: {error}.") from error
    written = files.write_output(path, exported.data if exported else encode_tree(tree))
    return [f"Your tree is in {path}.", *written.notes(), *(exported.losses if exported else ())]


def _is_own_format(path: Path) -> bool:
    return path.suffix.lower() == ".toml"
