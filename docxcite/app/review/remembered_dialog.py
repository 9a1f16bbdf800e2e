"""The remembered answers, to see and to forget."""

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.shortcuts import Shortcut
from docxcite.app.widgets.tables import table
from docxcite.app.widgets.wording import counted
from docxcite.library.answers import load_answers
from docxcite.model.types import type_of
from docxcite.text.spelling import fold


class RememberedDialog(Dialog):
    def __init__(self, host: Host) -> None:
        answers = {**load_answers(), **host.library.answers}
        super().__init__(host, "Remembered answers", size=(600, 420))
        hint = "docxcite no longer asks about these periodicals. Forget one to be asked again."
        wrapping_label(self.body, hint if answers else "Your answers about periodicals will be listed here.").pack(
            fill="x"
        )
        frame, self.list = table(self.body, host.theme, {"Periodical": 360, "Its entries are": 160}, "extended")
        frame.pack(fill="both", expand=True, pady=(host.px(10), 0))
        self._keys = {}
        for key, answer in sorted(answers.items(), key=lambda item: fold(item[1].name)):
            self._keys[self.list.insert("", "end", values=(answer.name, type_of(answer.type).label))] = key
        self.list.bind("<Delete>", lambda _: self._forget())
        Shortcut("Mod-a").bind(self.list, lambda: self.list.selection_set(self.list.get_children()))
        self._button = self.add_button("Forget", self._forget)
        self.add_button("Close", self.close, default=True)
        self._select_first()
        self.show(self.list)

    def _select_first(self) -> None:
        rows = self.list.get_children()
        self._button.configure(state="normal" if rows else "disabled")
        if rows:
            self.list.selection_set(rows[0])
            self.list.focus(rows[0])

    def _forget(self) -> None:
        rows = self.list.selection()
        keys = [self._keys[row] for row in rows]
        self.host.answers.forget(keys)
        self.host.library.change(f"Forget {counted(len(keys), 'answer')}", answers=dict.fromkeys(keys))
        self.list.delete(*rows)
        self._select_first()
