"""The form for one node. It reports each change as it is typed."""

import tkinter as tk
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import ttkbootstrap as ttk

from docxcite.app.widgets.drop_down import DropDown
from docxcite.app.widgets.focus import move_focus
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.theme import Theme
from docxcite.model.types import FIELD_LABELS, TYPES
from docxcite.parse.tree.nodes import Node

_TYPES = {"": "Nothing: it is a branch"} | {name: work.label for name, work in TYPES.items()}
_MODES = {"all": "All of the text", "start": "Its start", "end": "Its end", "anywhere": "Anywhere in it"}
_CUES = {"emphasis": "is italic or underlined", "italic": "is italic", "underline": "is underlined", "bold": "is bold"}
_PATTERN_HELP = (
    r"A group such as (?<title>…) marks a field: author, issued, title, container_title, volume, issue, page, "
    r"publisher… Spaces and line breaks are ignored, so write \s for a space."
)


class NodeForm(ttk.Frame):
    def __init__(self, parent: tk.Misc, theme: Theme, changed: Callable[[Node, str], None]) -> None:
        super().__init__(parent)
        self._theme, self._changed = theme, changed
        self._node: Node | None = None
        """None while there is nothing to edit."""
        self._typed_name = tk.StringVar(self)
        self._typed_name.trace_add("write", lambda *_: self._change(name=self._typed_name.get().strip()))
        self.name = ttk.Entry(self, textvariable=self._typed_name, width=12)
        self.under = DropDown(self, lambda name: self._change(under=(name,) if name else ()))
        self.type = DropDown(self, self._take_type)
        self.mode = DropDown(self, lambda mode: self._change(match=mode))
        self.cue_field = DropDown(self, lambda field: self._take_cue(field=field))
        self.cue = DropDown(self, lambda cue: self._take_cue(cue=cue))
        rows: list[list[tk.Widget | str]] = [
            ["Name", self.name, "Under", self.under],
            ["Reads as", self.type, "Matches", self.mode],
            ["Cue", self.cue_field, "", self.cue],
        ]
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                self._place(cell, row, column)
        self.pattern = self._text(3, "Pattern", theme.fixed, 6, lambda text: self._change(pattern=text))
        self.note = wrapping_label(self, font=theme.small)
        self.note.grid(row=4, column=1, columnspan=3, sticky="new")
        self.rowconfigure(4, minsize=theme.px(36))
        self.examples = self._text(5, "Examples", theme.regular, 2, self._take_examples)
        self.columnconfigure((1, 3), weight=1, uniform="inputs")
        self.rowconfigure(3, weight=1)

    def show(self, node: Node | None, parents: Sequence[str] = (), *, editable: bool = False) -> None:
        """Text that already says the same is left alone, and so is the cursor in it."""
        self._node, shown = None, node or Node("")
        if self._typed_name.get().strip() != shown.name:
            self._typed_name.set(shown.name)
            self.name.selection_clear()
        self.name.configure(state="normal" if editable else "readonly" if node else "disabled")
        field, cue = next(iter(shown.cues.items()), ("", ""))
        self.under.offer({"": "The top"} | {name: name for name in parents}, ", ".join(shown.under), fixed=not editable)
        self.type.offer(_TYPES, shown.type, fixed=not editable)
        self.mode.offer(_MODES, shown.mode, fixed=not editable)
        self.cue_field.offer({"": "None"} | FIELD_LABELS, field, fixed=not editable)
        self.cue.offer(_CUES, cue, fixed=not editable)
        for choice in (self.under, self.type, self.mode, self.cue_field, self.cue):
            choice.configure(state="readonly" if node and (field or choice is not self.cue) else "disabled")
        examples = "\n".join(" ".join(example.split()) for example in shown.examples)
        for box, text in ((self.pattern, shown.pattern), (self.examples, examples)):
            box.configure(state="normal")
            if _lines(box.get("1.0", "end")) != _lines(text):
                box.replace("1.0", "end", text)
                box.edit_modified(False)
            box.configure(state="normal" if editable else "disabled")
        self._node = node if editable else None

    def show_note(self, text: str = "", *, fault: bool = False) -> None:
        self.note.configure(text=("⚠ " if fault else "") + (text or _PATTERN_HELP))
        self.note.configure(bootstyle="danger" if fault else "secondary")

    def _place(self, cell: tk.Widget | str, row: int, column: int) -> None:
        px = self._theme.px
        if isinstance(cell, str):
            label = ttk.Label(self, text=cell)
            label.grid(row=row, column=column, sticky="nw", padx=(px(12) * bool(column), px(8)), pady=(px(7), 0))
        else:
            cell.grid(row=row, column=column, sticky="ew", pady=px(3))

    def _text(self, row: int, label: str, font: str, height: int, take: Callable[[str], None]) -> ttk.Text:
        self._place(label, row, 0)
        frame, box = scrolled(self, partial(ttk.Text, font=font, height=height, width=20, wrap="word"))
        frame.grid(row=row, column=1, columnspan=3, sticky="nsew", pady=self._theme.px(3))

        def modified(_: object) -> None:
            if box.edit_modified():
                box.edit_modified(False)
                take(box.get("1.0", "end-1c"))

        box.bind("<<Modified>>", modified)
        box.bind("<Tab>", lambda _: move_focus(box.tk_focusNext()))
        box.bind("<<PrevWindow>>", lambda _: move_focus(box.tk_focusPrev()))
        return box

    def _take_type(self, kind: str) -> None:
        if self._node:
            self._change(type=kind, match=self._node.mode)

    def _take_examples(self, text: str) -> None:
        self._change(examples=tuple(_lines(text)))

    def _take_cue(self, field: str | None = None, cue: str = "") -> None:
        """The form shows the first cue. Any others, from a file, are kept."""
        if self._node:
            (old_field, old_cue), *others = list(self._node.cues.items()) or [("", "emphasis")]
            field = old_field if field is None else field
            self._change(cues=({field: cue or old_cue} if field else {}) | dict(others))

    def _change(self, **parts: Any) -> None:
        if self._node:
            self._changed(replace(self._node, **parts), next(iter(parts)))


def conditions(node: Node) -> str:
    """Those that the form has no inputs for. They are edited in the file."""
    parts = [f"has {' or '.join(fields.split())}" for fields in node.has] + [f"lacks {field}" for field in node.lacks]
    parts += [f"{group} mentions {kinds}" for group, kinds in node.mentions.items()]
    parts += [f"{group} avoids {kinds}" for group, kinds in node.avoids.items()]
    parts += [f"later siblings stop once it has {node.stop}"] if node.stop else []
    parts += ["an entry that docxcite would read otherwise goes to review"] if node.learned else []
    return f"Also: {'; '.join(parts)}." if parts else ""


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.split("\n") if line.strip()]
