"""Saying which entry a citation means."""

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.services.reference_picker import ReferencePicker
from docxcite.app.widgets.drop_down import DropDown
from docxcite.model import Reference
from docxcite.word.rewriting import Question
from docxcite.word.rewriting.phrasing import short_name
from docxcite.workspace import Outlook, choices, settling


class WorkChooser(ReferencePicker):
    def __init__(self, host: Host, outlook: Outlook, question: Question) -> None:
        hint = f"Which entry does {question.text} cite?"
        super().__init__(host, "Choose the work", hint, "Choose", self._choose, several=False)
        self._question, self._position = question, choices.first_in_doubt(outlook, question)
        if len(question.works) > 1:
            ttk.Label(self.above, text="It names several works. Choose for").pack(side="left", pady=(host.px(8), 0))
            self.part_box = DropDown(self.above, lambda value: self._turn_to(int(value)), width=50)
            self.part_box.pack(side="left", padx=host.px(8), pady=(host.px(8), 0))
            parts = enumerate(zip(choices.named_works(outlook, question), question.works, strict=True))
            self.part_box.offer({str(at): _label(at, *part) for at, part in parts}, str(self._position))
        self._turn_to(self._position)

    def _turn_to(self, position: int) -> None:
        self._position = position
        likely, others = choices.works_for(self.host.library, self._question, position)
        self.offer([*likely, *others], first_is_likely=bool(likely))

    def _choose(self, chosen: list[Reference]) -> None:
        settling.choose(self.host.library, self._question.anchor, {self._position: chosen[0].id})


def _label(position: int, words: str, work: Reference | None) -> str:
    return f"{words or f'Work {position + 1}'} ({f'taken for {short_name(work)}' if work else 'no entry'})"
