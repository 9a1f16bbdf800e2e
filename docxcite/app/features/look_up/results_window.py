"""The findings of a look-up, and the values that the author may take from the published record."""

from collections.abc import Sequence

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.tables import table
from docxcite.app.widgets.wording import one_line
from docxcite.library import looked_up
from docxcite.library.looked_up import Point
from docxcite.lookup import Proposal


class ResultsWindow(Dialog):
    def __init__(self, host: Host, summary: str, points: Sequence[Point]) -> None:
        super().__init__(host, "Look-up", size=(1000, 520), modal=False)
        self._points = points
        wrapping_label(self.body, summary).pack(fill="x")
        self._detail = wrapping_label(self.body)
        self._detail.pack(side="bottom", fill="x")
        frame, self.list = table(self.body, host.theme, {"Work": 300, "To look at": 600}, "extended")
        frame.pack(fill="both", expand=True, pady=host.px(10))
        self.list.bind("<<TreeviewSelect>>", lambda _: self._show_chosen())
        ttk.Button(self.footer, text="Undo", command=host.undo, bootstyle="neutral").pack(side="left")
        self.add_button("Close", self.close)
        self._take = self.add_button("Take the published value", self._take_chosen, default=True)
        host.watch(self, self._fill)
        self._fill()
        self.show(self.list)

    def _chosen(self) -> list[Point]:
        return [self._points[int(row)] for row in self.list.selection()]

    def _fill(self) -> None:
        at = self.list.index(self.list.selection()[0]) if self.list.selection() else 0
        self.list.delete(*self.list.get_children())
        for number, point in enumerate(self._points):
            if looked_up.is_open(self.host.library, point):
                self.list.insert("", "end", str(number), values=(one_line(point.work), one_line(point.message)))
        if rows := self.list.get_children():
            self.list.selection_set(rows[min(at, len(rows) - 1)])
            self.list.focus(rows[min(at, len(rows) - 1)])
        self._show_chosen()

    def _show_chosen(self) -> None:
        chosen = self._chosen()
        self._detail.configure(text=chosen[0].message if chosen else "" if self.list.get_children() else "All is done.")
        self._take.state(["!disabled" if any(isinstance(each.about, Proposal) for each in chosen) else "disabled"])
        self.host.select(each.reference.id for each in chosen)

    def _take_chosen(self) -> None:
        looked_up.take_proposals(self.host.library, "Take the published value", self._chosen())
