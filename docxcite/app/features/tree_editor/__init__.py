"""The window in which users edit their own regex tree and try it on the open entries."""

from docxcite.app.features.tree_editor.window import TreeEditor
from docxcite.app.services.host import Host
from docxcite.errors import DocxciteError
from docxcite.library.user_tree.edited_tree import EditedTree
from docxcite.parse.tree import user_tree_path
from docxcite.parse.tree.learning import learn


def open_tree_editor(host: Host) -> TreeEditor:
    """There is only ever one, so that two cannot save over each other."""
    for window in host.root.winfo_children():
        if isinstance(window, TreeEditor):
            window.deiconify()
            window.lift()
            window.focus_force()
            return window
    return TreeEditor(host, EditedTree(user_tree_path()))


def learn_from_selection(host: Host) -> None:
    if not (selected := host.selected()):
        raise DocxciteError("Select an entry that you have corrected, and its shape becomes a leaf of your tree.")
    leaf = learn(selected[0])
    open_tree_editor(host).propose(leaf, retyped=selected[0].edited)
