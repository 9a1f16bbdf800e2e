"""Finding a style by its own or a journal's name, with the author's entries shown in it."""

from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import Task
from docxcite.app.settings import KnownStyle
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.search_list import SearchList
from docxcite.app.widgets.styled_view import StyledView
from docxcite.styles import catalogue
from docxcite.styles.sampling import Sample, sample

_HINT = "Type the name of a journal or a style. It may be cut short, as in “j am chem soc”."
_NOTHING_FOUND = "No style has that name. Try the publisher’s name, or the style that the journal’s guidelines ask for."
_MOST_FOUND = 40


class StyleChooser(Dialog):
    """Only a style that has shown the entries can be chosen. `chosen` is given its name."""

    def __init__(self, host: Host, chosen: Callable[[str], object]) -> None:
        super().__init__(host, "Choose a style", size=(820, 620))
        self._chosen = chosen
        self._shown: KnownStyle | None = None
        self._searching: Task[list[catalogue.FoundStyle]] | None = None
        self._sampling: Task[Sample] | None = None
        self._is_wanted = False
        """Return was pressed before the sample had come."""
        wrapping_label(self.body, _HINT).pack(fill="x", pady=(0, host.px(10)))
        self.found = SearchList(self.body, host.theme, self._search, self._ask_for_sample, self._accept)
        frame, self.sample = scrolled(self.body, lambda frame: StyledView(frame, host.theme, height=11))
        self.sample.configure(spacing1=host.px(6))
        frame.pack(side="bottom", fill="x", pady=(host.px(10), 0))
        self.found.pack(fill="both", expand=True)
        ttk.Button(self.footer, text="From a .csl file…", command=self._open_file, bootstyle="neutral").pack(
            side="left"
        )
        self.add_button("Cancel", self.close)
        self.add_button("Use this style", self._accept, default=True)
        self._search("")
        self.show(self.found.box)

    def _search(self, words: str) -> None:
        self._forget_sample()
        if self._searching:
            self._searching.cancel()
            self._searching = None
        self._is_wanted = False
        if words.strip():
            self._searching = self.host.run("", lambda _: catalogue.search(words, _MOST_FOUND), self._fill, parent=self)
        else:
            self.found.fill(self.host.settings.offered_styles)

    def _fill(self, found: list[catalogue.FoundStyle]) -> None:
        self._searching = None
        self.found.fill(dict(found))

    def _open_file(self) -> None:
        for path in self.host.choose_files("Choose a style", [("CSL styles", "*.csl")]):
            self.found.fill({str(path): path.name})

    def _forget_sample(self) -> None:
        self._shown = None
        if self._sampling:
            self._sampling.cancel()
            self._sampling = None

    def _ask_for_sample(self) -> None:
        self._forget_sample()
        if self._searching:
            return
        if not (names := self.found.chosen):
            self._explain(_NOTHING_FOUND)
            return
        name, references = names[0], self.host.library.contents.references
        self._sampling = self.host.run(
            "", lambda _: sample(name, references), partial(self._show, name), parent=self, failed=self._explain
        )

    def _explain(self, problem: object) -> None:
        self._sampling, self._is_wanted = None, False
        self.sample.show(str(problem))

    def _show(self, name: str, shown: Sample) -> None:
        self._shown, self._sampling, view = KnownStyle(name, shown.title), None, self.sample
        view.show("")
        view.append("In a note:  " if shown.uses_notes else "In the text:  ", tag="muted")
        view.append(shown.citation)
        for entry in shown.entries:
            view.append("\n")
            view.append(entry)
        if self._is_wanted:
            self._accept()

    def _accept(self) -> None:
        if style := self._shown:
            self.destroy()
            self.host.change_settings(recent_styles=self.host.settings.recent_styles_with(style))
            self._chosen(style.name)
        else:
            self._is_wanted = bool(self._searching or self._sampling)
