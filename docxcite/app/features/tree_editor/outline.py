"""Both trees as an outline, with each node's hit count."""

import tkinter as tk
from collections.abc import Callable

import ttkbootstrap as ttk

from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.theme import Theme
from docxcite.library.user_tree.trial import Trial
from docxcite.parse.tree.forest import shipped_matcher
from docxcite.parse.tree.nodes import Tree

OWN, BUILT_IN = "own:", "built-in:"
"""The rows that head the two trees. A node's row is one of these and its name."""


class Outline(ttk.Frame):
    def __init__(self, parent: tk.Misc, theme: Theme, chosen: Callable[[str, bool], None]) -> None:
        super().__init__(parent)
        frame, self.view = scrolled(self, lambda frame: ttk.Treeview(frame, columns=["hits"], selectmode="browse"))
        frame.pack(fill="both", expand=True)
        self.view.heading("#0", text="Node (● is a leaf)", anchor="w")
        self.view.heading("hits", text="Hits", anchor="e")
        self.view.column("#0", width=theme.px(290))
        self.view.column("hits", width=theme.px(70), stretch=False, anchor="e")
        self.view.tag_configure("heading", font=theme.bold)
        theme.follow(self, lambda: self._paint(theme))
        self.view.bind("<<TreeviewSelect>>", lambda _: self._report(chosen))
        self._shown: list[tuple[str, tuple[str, ...], bool]] | None = None
        self._current = ""
        self.view.insert("", "end", OWN, text="Your tree", open=True, tags=["heading"])
        self.view.insert("", "end", BUILT_IN, text="Built-in tree", open=True, tags=["heading"])
        self._fill(BUILT_IN, shipped_matcher().tree)

    def show(self, tree: Tree) -> None:
        shape = [(node.name, node.under, bool(node.type)) for node in tree.nodes]
        if shape != self._shown:
            self._shown = shape
            self.view.delete(*self.view.get_children(OWN))
            self._fill(OWN, tree)

    def select(self, name: str) -> None:
        """One of the user's nodes, or their heading for ""."""
        self._current = OWN + name
        self.view.selection_set(self._current)
        self.view.focus(self._current)
        self.view.see(OWN)
        self.view.see(self._current)

    def show_hits(self, trial: Trial) -> None:
        for prefix, tree, found in ((OWN, trial.tree, trial.own), (BUILT_IN, shipped_matcher().tree, trial.built_in)):
            self.view.item(prefix, values=[f"{len(trial.entries) - len(found.unread):,}"])
            for name in tree.by_name:
                fault = "error" if prefix == OWN and name in trial.errors else "too slow" if name in found.slow else ""
                if self.view.exists(prefix + name):
                    hits = fault or f"{len(found.hits.get(name, ())):,}"
                    self.view.item(prefix + name, values=[hits], tags=["fault"] if fault else [])

    def _paint(self, theme: Theme) -> None:
        self.view.tag_configure("fault", foreground=theme.colour("danger"))
        # Tk 8.6 does not scale these with the screen.
        style = str(self.view.cget("style")) or "Treeview"
        self.tk.call("ttk::style", "configure", style, "-indent", theme.px(20))
        self.tk.call("ttk::style", "configure", f"{style}.Item", "-diameter", theme.px(9) | 1)

    def _fill(self, prefix: str, tree: Tree) -> None:
        """A node with several parents is listed once, after the last of them, with an arrow."""
        waiting = [("", node) for node in reversed(tree.children())]
        while waiting:
            parent, node = waiting.pop()
            shared = len(set(node.under)) > 1
            label = ("↳ " if shared else "") + node.name + ("  ●" if node.type else "")
            # Beside its parents it is easier to find, and the outline stays narrow.
            row = self.view.parent(prefix + parent) if shared else prefix + parent
            self.view.insert(row, "end", prefix + node.name, text=label, open=prefix == OWN or not parent)
            children = [child for child in tree.children(node.name) if self._all_listed(prefix, child.under)]
            waiting += [(node.name, child) for child in reversed(children)]

    def _all_listed(self, prefix: str, names: tuple[str, ...]) -> bool:
        return all(self.view.exists(prefix + name) for name in names)

    def _report(self, chosen: Callable[[str, bool], None]) -> None:
        if (rows := self.view.selection()) and rows[0] != self._current:
            self._current = rows[0]
            chosen(rows[0].partition(":")[2], rows[0].startswith(BUILT_IN))
