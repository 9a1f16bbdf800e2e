"""The regex tree: general nodes take the ends off an entry, and leaves read what is left."""

from docxcite.parse.tree.forest import Forest, TreeResult, load_forest, user_tree_path

__all__ = ["Forest", "TreeResult", "load_forest", "user_tree_path"]
