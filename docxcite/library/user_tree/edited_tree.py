"""The user's tree while it is being edited: its selection, its history, and saving it."""

from dataclasses import replace
from pathlib import Path

from docxcite import files
from docxcite.parse.tree import editing
from docxcite.parse.tree.nodes import Node, Tree
from docxcite.parse.tree.storage import encode_tree, read_tree

NEW_PATTERN = r"(?<author>[^(]+) \s\((?<issued>\d{4})\)\.\s (?<title>[^.]+) \.?"


class EditedTree:
    """A method that would leave no tree, as by making a cycle, raises TreeError and changes nothing."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._on_disk = self._read_bytes()
        self.tree = self._saved = Tree() if self._on_disk is None else read_tree(path)
        self.selected = self.tree.nodes[0].name if self.tree.nodes else ""
        self._undo: list[tuple[Tree, str]] = []
        self._redo: list[tuple[Tree, str]] = []
        self._typing = ""

    @property
    def node(self) -> Node | None:
        return self.tree.by_name.get(self.selected)

    @property
    def modified(self) -> bool:
        return self.tree != self._saved

    @property
    def changed_elsewhere(self) -> bool:
        return self._read_bytes() != self._on_disk

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def select(self, name: str) -> None:
        if name != self.selected:
            self.selected, self._typing = name, ""

    def add(self, node: Node, *, first: bool = False) -> None:
        node = replace(node, name=editing.free_name(node.name, self.tree.by_name))
        self._change(editing.add(self.tree, node, first=first), node.name)

    def add_blank(self, *, as_child: bool) -> None:
        """Under the selected node, or beside it."""
        under = () if not self.node else (self.selected,) if as_child else self.node.under
        self.add(Node("new-node", NEW_PATTERN, under, type="document"))

    def update(self, node: Node, part: str) -> None:
        """Replace the selected node. A run of changes to one `part` of it is one step to undo."""
        if node != self.node:
            self._change(editing.update(self.tree, self.selected, node), node.name, part)

    def remove(self) -> None:
        if self.node:
            tree = editing.remove(self.tree, self.selected)
            self._change(tree, next(iter((*self.node.under, *tree.by_name)), ""))

    def shift(self, step: int) -> None:
        if self.node and (tree := editing.shift(self.tree, self.selected, step)) != self.tree:
            self._change(tree, self.selected)

    def graft(self, other: Tree) -> None:
        tree = editing.graft(self.tree, other)
        self._change(tree, tree.nodes[len(self.tree.nodes)].name if other.nodes else self.selected)

    def possible_parents(self) -> list[str]:
        barred = {self.selected, *editing.descendants(self.tree, self.selected)}
        return [node.name for node in self.tree.nodes if not node.type and node.name not in barred]

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def save(self) -> None:
        data = encode_tree(self.tree)
        files.write_atomic(self.path, data)
        self._saved, self._on_disk, self._typing = self.tree, data, ""

    def _change(self, tree: Tree, selected: str, part: str = "") -> None:
        if not part or part != self._typing:
            self._undo.append((self.tree, self.selected))
        self._redo.clear()
        self.tree, self.selected, self._typing = tree, selected, part

    def _step(self, source: list[tuple[Tree, str]], target: list[tuple[Tree, str]]) -> None:
        if source:
            target.append((self.tree, self.selected))
            (self.tree, self.selected), self._typing = source.pop(), ""

    def _read_bytes(self) -> bytes | None:
        return files.read_bytes(self.path) if self.path.exists() else None
