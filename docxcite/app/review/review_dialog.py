"""The review questions, one at a time and by keyboard alone."""

import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.review.reading_cards import ReadingCards
from docxcite.app.review.similar_dialog import SimilarDialog
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.focus import drop_menu
from docxcite.app.widgets.labels import notice, wrapping_label
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.shortcuts import CONTROL, latin_key
from docxcite.app.widgets.styled_view import StyledView
from docxcite.app.widgets.type_menu import TypeMenu
from docxcite.app.widgets.wording import counted, one_line
from docxcite.library import editing, review
from docxcite.library.interview import Interview
from docxcite.model import Reference
from docxcite.model.types import type_of

_ADVICE = (
    "If it is a reference, open it in the form and give its words to the fields.\n"
    "If it is a piece of another entry, open it in the form and merge the two.\n"
    "If you skip it, it is exported as typed."
)
_HEADINGS = {0: "This entry could not be read", 1: "Is this reading right?"}
_MOST_REASONS = 3


def say_what_is_left(host: Host) -> None:
    left = host.listing.doubtful
    host.say_for_now(f"{counted(left)} left to review." if left else "Every entry is OK. You can export now.")


class ReviewDialog(Dialog):
    def __init__(self, host: Host, interview: Interview, edit: Callable[[Interview, Reference], None]) -> None:
        """`edit` opens a reading in the form, and keeps the interview for afterwards."""
        super().__init__(host, "Review", size=(1060, 620))
        self._interview, self._edit = interview, edit
        self._for_all = tk.BooleanVar(self, True)
        self._types = TypeMenu(self, self._choose_type)
        self._build()
        self._back = self._side_button("Back (B)", self._go_back)
        self._side_button("Skip (S)", self._skip)
        self._delete = self._side_button("Delete (Del)", self._delete_entry)
        self._type = self.add_button("Other type (T)", lambda: drop_menu(self._types, self.cards.button))
        self._none = self.add_button("", self._open_form)
        self.add_button("Close", self.close)
        self._keys: dict[str, Action] = {
            "b": self._back.invoke,
            "s": self._skip,
            "n": self._open_form,
            "t": self._type.invoke,
            "a": self._all.invoke,
            **dict.fromkeys(
                ("delete", "backspace") if self.host.root.winsys == "aqua" else ("delete",), self._delete.invoke
            ),
            "left": partial(self.cards.move, -1),
            "right": partial(self.cards.move, 1),
            "up": partial(self._scroll, -2),
            "down": partial(self._scroll, 2),
            **{str(at + 1): partial(self._choose, at) for at in range(review.MAX_READINGS)},
        }
        self.bind("<Key>", self._take_key)
        self.show(self._present())

    def close(self) -> None:
        self.destroy()
        say_what_is_left(self.host)

    def _side_button(self, text: str, command: Action) -> ttk.Button:
        button = ttk.Button(self.footer, text=text, command=command, bootstyle="ghost")
        button.pack(side="left")
        return button

    def _build(self) -> None:
        host, px = self.host, self.host.px
        top = ttk.Frame(self.body, padding=(0, 0, px(8), px(8)))
        top.pack(fill="x")
        self._count = ttk.Label(top, bootstyle="secondary")
        self._count.pack(side="right", anchor="n", padx=(px(12), 0))
        self._heading = wrapping_label(top, font=host.theme.heading)
        self._heading.pack(fill="x")
        frame, self.entry = scrolled(self.body, lambda frame: StyledView(frame, host.theme))
        self.entry.configure(takefocus=False)
        self.entry.set_lines(2 if host.theme.low_screen else 3)
        frame.pack(fill="x")
        self._all = ttk.Checkbutton(self.body, variable=self._for_all)
        self._reasons = notice(self.body, host.theme)
        self._room = ttk.Frame(self.body)
        self._room.pack(fill="both", expand=True, pady=(px(10), 0))
        self.cards = ReadingCards(self._room, host, self._choose, self._show_entry)
        self._advice = ttk.Label(self._room, text=_ADVICE, justify="center", anchor="center")

    def _present(self) -> tk.Misc:
        """Show the current question. Returns what should have the focus."""
        interview, px = self._interview, self.host.px
        question, reference = interview.question, interview.reference
        readings, reasons = review.choices(question, reference), review.reasons(question, reference)
        self.host.select([reference.id])
        self._count.configure(text=f"{interview.at + 1:,} of {len(interview.questions):,}")
        heading = reasons[0] if question.periodical else _HEADINGS.get(len(readings), "Which reading is right?")
        self._heading.configure(text=one_line(heading, 160))
        between = "\n" if len(reasons) <= _MOST_REASONS and not self.host.theme.low_screen else " "
        self._reasons.configure(text=between.join(one_line(reason, 160) for reason in reasons[: 2 * _MOST_REASONS]))
        for part in (self._reasons, self._all, self.cards, self._advice):
            part.pack_forget()
        self._for_all.set(True)
        if question.periodical:
            several = "both entries" if len(question.ids) == 2 else f"all {counted(len(question.ids))}"
            several = f"Use for {several} from this periodical, and remember it (A)"
            self._all.configure(text=several if len(question.ids) > 1 else "Remember this for the periodical (A)")
            self._all.pack(side="bottom", anchor="w", pady=(px(10), 0), before=self._room)
        elif reasons:
            self._reasons.pack(fill="x", padx=(0, px(8)), pady=(px(6), 0), before=self._room)
        plain = "Use this reading" if len(readings) > 1 else "Yes, it is right"
        captions = [type_of(each.type).label if question.periodical else plain for each in readings]
        likely = next((at for at, each in enumerate(readings) if each.type == reference.type), 0)
        self.cards.show(readings, captions, likely)
        (self.cards if readings else self._advice).pack(fill="both", expand=True)
        for button, possible in (
            (self._back, interview.can_go_back),
            (self._delete, not question.periodical),
            (self._type, bool(readings)),
        ):
            button.configure(state="normal" if possible else "disabled")
        self._none.configure(text="None of these: edit (N)" if len(readings) > 1 else "Edit in the form (N)")
        return self.cards.button if readings else self._none

    @property
    def _reading(self) -> Reference:
        return self.cards.readings[self.cards.at] if self.cards.readings else self._interview.reference

    def _show_entry(self) -> None:
        reading = self._reading
        self.entry.show(reading.entry.text if reading.entry else reading.styled("title"), reading.spans)

    def _take_key(self, event: "tk.Event[tk.Misc]") -> None:
        if not int(event.state) & CONTROL and (action := self._keys.get(latin_key(event))):
            action()

    def _scroll(self, lines: int) -> None:
        self.entry.yview_scroll(lines, "units")
        self.cards.scroll(lines)

    def _choose(self, at: int) -> None:
        if at < len(self.cards.readings):
            self._answer(self.cards.readings[at])

    def _choose_type(self, kind: str) -> None:
        # Tk gives the grab and the focus back as the menu closes, which must come before another dialog takes them.
        self.host.root.after_idle(self._answer, editing.set_type(self._reading, kind))

    def _answer(self, reading: Reference) -> None:
        if alike := self._interview.answer(reading, for_all=self._for_all.get()):
            SimilarDialog(self.host, alike, "the same answer", self._go_on)
        else:
            self._go_on()

    def _skip(self) -> None:
        self._interview.skip()
        self._go_on()

    def _delete_entry(self) -> None:
        self._interview.delete()
        self._go_on()
        self.host.say_for_now(f"Deleted 1 entry. {'Undo' if self._interview.finished else 'Back'} restores it.")

    def _go_back(self) -> None:
        self._interview.back()
        self._go_on()

    def _go_on(self) -> None:
        self._interview.drop_settled()
        if self._interview.finished:
            self.close()
        else:
            self._present().focus_set()

    def _open_form(self) -> None:
        """The form starts from the current reading, which the arrow keys can make the nearest one."""
        reading = self._interview.reference if self._interview.question.periodical else self._reading
        self.destroy()
        self._edit(self._interview, reading)
