"""The tree editor's window: the outline, the selected node's form, and what it matches."""

import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.features.tree_editor import exchange
from docxcite.app.features.tree_editor.match_list import MatchList
from docxcite.app.features.tree_editor.node_form import NodeForm, conditions
from docxcite.app.features.tree_editor.outline import Outline
from docxcite.app.features.tree_editor.saving import save_tree
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import Task
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.message import Reply, cancel
from docxcite.library.user_tree.edited_tree import EditedTree
from docxcite.library.user_tree.trial import Trial, run_trial
from docxcite.parse.tree.forest import shipped_matcher
from docxcite.parse.tree.nodes import Node, Tree, TreeError

_INTRODUCTION = (
    "Your tree wins where it matches. Press Add to write a pattern. Or correct an entry in the main window, "
    "and choose Tools ▸ Learn a pattern from this entry."
)
_OWN_NODE = (
    "Examples are optional, one entry a line. Write {title Some words} to check a field, and <i>…</i> for italics."
)
_LEARNED = "This leaf was made from your entry. Check what else it matches, then save."
_RETYPED = " It learns which words belong to which field, but not values that you retyped."


class TreeEditor(Dialog):
    def __init__(self, host: Host, edited: EditedTree) -> None:
        super().__init__(host, "Tree editor", size=(1180, 680), modal=False)
        self.edited = edited
        self._built_in: str | None = None
        """The name of the built-in node that is being looked at, in place of the one selected in the user's tree."""
        self._trial: Trial | None = None
        self._task: Task[Trial] | None = None
        self._refusal = self._hint = ""
        self._lay_out()
        modifier = "Command" if self.winsys == "aqua" else "Control"
        keys: dict[str, Action] = {"s": self.save, "z": self._acting(edited.undo), "y": self._acting(edited.redo)}
        for key, action in {**keys, "Z": keys["y"]}.items():
            self.bind(f"<{modifier}-Key-{key}>", partial(_pressed, action))
        self.outline.view.bind("<Delete>", partial(_pressed, self._acting(edited.remove, selected=True)))
        self.results.turn_to(unread=not edited.tree.nodes)
        host.watch(self, self._try)
        self._refresh()
        self.show(self.outline.view)

    def propose(self, leaf: Node, *, retyped: bool) -> None:
        """Put a learned leaf first, where it wins, for the user to look over."""
        self.results.turn_to(unread=False)
        self._acting(lambda: self.edited.add(leaf, first=True), hint=_LEARNED + _RETYPED * retyped)()

    def save(self) -> None:
        save_tree(self.host, self, self.edited, self._refresh)

    def close(self) -> None:
        if self.edited.modified:
            save = partial(save_tree, self.host, self, self.edited, self.destroy)
            replies = Reply("Save", save), Reply("Don’t save", self.destroy), cancel()
            self.lift()
            self.host.ask("Save your tree?", "Your changes to the tree are lost if you do not save them.", *replies)
        else:
            self.destroy()

    def destroy(self) -> None:
        if self._task:
            self._task.cancel()
        super().destroy()

    def _lay_out(self) -> None:
        host, edited, px = self.host, self.edited, self.host.px
        panes = ttk.Panedwindow(self.body, orient="horizontal")
        panes.pack(fill="both", expand=True)
        left, right = ttk.Frame(panes, padding=(0, 0, px(6), 0)), ttk.Frame(panes, padding=(px(10), 0, 0, 0))
        panes.add(left)
        panes.add(right, weight=1)
        self.outline = Outline(left, host.theme, self._choose)
        tools = ttk.Frame(left)
        tools.pack(side="bottom", anchor="w", pady=(px(8), 0))
        self.outline.pack(fill="both", expand=True)
        self._button(tools, "Add", partial(self._add, as_child=False))
        self._node_buttons = [
            self._button(tools, "Add child", partial(self._add, as_child=True)),
            self._button(tools, "Remove", self._acting(edited.remove, selected=True)),
            self._button(tools, "Up", self._acting(lambda: edited.shift(-1), selected=True)),
            self._button(tools, "Down", self._acting(lambda: edited.shift(1), selected=True)),
        ]
        self._about = wrapping_label(right)
        self._about.pack(fill="x", pady=(0, px(6)))
        self.form, self.results = NodeForm(right, host.theme, self._edit), MatchList(right, host)
        self._only_results = tk.BooleanVar(self)
        self._pack_panes()
        self._undo_button = self._button(self.footer, "Undo", self._acting(edited.undo))
        self._redo_button = self._button(self.footer, "Redo", self._acting(edited.redo))
        self._button(self.footer, "Import…", lambda: exchange.import_tree(host, self, self._graft))
        self._export_button = self._button(
            self.footer, "Export…", lambda: exchange.export_tree(host, self, edited.tree)
        )
        if host.theme.low_screen:
            switch = ttk.Checkbutton(self.footer, text="Show matches", variable=self._only_results)
            switch.configure(command=self._pack_panes)
            switch.pack(side="left", padx=px(10))
        self.add_button("Close", self.close)
        self._save_button = self.add_button("Save", self.save)
        self._save_button.configure(bootstyle="primary")  # not the default, which Return would press

    def _pack_panes(self) -> None:
        """A low screen has room for the form or the results, but not for both."""
        for pane in (self.form, self.results):
            pane.pack_forget()
        if not self._only_results.get():
            self.form.pack(fill="x")
        if self._only_results.get() or not self.host.theme.low_screen:
            self.results.pack(fill="both", expand=True, pady=(self.host.px(8), 0))

    def _button(self, parent: ttk.Frame, text: str, command: Action) -> ttk.Button:
        button = ttk.Button(parent, text=text, command=command, bootstyle="neutral")
        button.configure(width=-4)
        button.pack(side="left", padx=(0, self.host.px(6)))
        return button

    def _acting(self, change: Action, *, selected: bool = False, hint: str = "") -> Callable[[], None]:
        """A command that changes the tree. One that acts on the `selected` node does nothing to a built-in one."""

        def act() -> None:
            if selected and self._built_in is not None:
                return
            try:
                change()
            except TreeError as error:
                self.host.error(f"That cannot be done: {error}.")
            self._built_in, self._refusal, self._hint = None, "", hint
            self._refresh()

        return act

    def _add(self, *, as_child: bool) -> None:
        if self._built_in is not None:
            self.edited.select("")
        self._acting(lambda: self.edited.add_blank(as_child=as_child))()
        self._only_results.set(False)
        self._pack_panes()
        self.form.name.focus_set()
        self.form.name.selection_range(0, "end")

    def _graft(self, tree: Tree) -> None:
        self._acting(lambda: self.edited.graft(tree))()

    def _choose(self, name: str, built_in: bool) -> None:
        self._built_in, self._refusal, self._hint = name if built_in else None, "", ""
        self.results.turn_to(unread=not name)
        if not built_in:
            self.edited.select(name)
        self._show_node()
        self._show_trial()

    def _edit(self, node: Node, part: str) -> None:
        try:
            self.edited.update(node, part)
        except TreeError as error:
            self._refusal = f"Not changed: {error}."
            if part != "name":  # a name may be on its way to a good one
                self._show_node()
            self._show_note()
        else:
            self._refusal = ""
            self._refresh()

    def _refresh(self) -> None:
        self.outline.show(self.edited.tree)
        if self._built_in is None:
            self.outline.select(self.edited.selected)
        self.title("Tree editor" + (" – not saved" if self.edited.modified else ""))
        self._show_node()
        self._try()

    def _show_node(self) -> None:
        edited, own = self.edited, self._built_in is None
        node = edited.node if own else shipped_matcher().tree.by_name.get(self._built_in or "")
        self.form.show(node, edited.possible_parents(), editable=own and node is not None)
        about = ("" if own else "Built in, and not editable. ") + (node.about if node else "")
        self._about.configure(text=self._hint or about or (_OWN_NODE if node else _INTRODUCTION))
        enabled = dict.fromkeys(self._node_buttons, own and node is not None) | {
            self._undo_button: edited.can_undo,
            self._redo_button: edited.can_redo,
            self._save_button: edited.modified,
            self._export_button: bool(edited.tree.nodes),
        }
        for button, on in enabled.items():
            button.configure(state="normal" if on else "disabled")

    def _try(self) -> None:
        """Each keystroke starts a trial, and stops the one before."""
        if self._task:
            self._task.cancel()
        work = partial(run_trial, self.edited.tree, self.host.library.references, self._trial)
        self._task = self.host.run("", work, self._take_trial, parent=self)

    def _take_trial(self, trial: Trial) -> None:
        self._trial = trial
        self.outline.show_hits(trial)
        self._show_trial()

    def _show_trial(self) -> None:
        if self._trial:
            own = self._built_in is None
            self.results.show(self._trial, self.edited.selected if own else self._built_in or "", not own)
        self._show_note()

    def _show_note(self) -> None:
        node = self.edited.node if self._built_in is None else None
        fault = self._refusal or (self._trial.fault(node) if node and self._trial else "")
        shown = node or shipped_matcher().tree.by_name.get(self._built_in or "")
        self.form.show_note(fault or (conditions(shown) if shown else ""), fault=bool(fault))


def _pressed(action: Action, _: object) -> str:
    """The main window has the same keys for its library, and must not see them."""
    action()
    return "break"
