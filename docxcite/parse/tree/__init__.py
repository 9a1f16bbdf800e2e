"""The regex tree: general nodes take the ends off an entry, and leaves read what is left."""

from docxcite.parse.tree.forest import Forest, TreeResult, load_forest, user_tree_path
from docxcite.parse.tree.learned_check import second_opinion

__all__ = ["Forest", "TreeResult", "load_forest", "second_opinion", "user_tree_path"]
