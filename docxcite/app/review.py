"""The review questions, one at a time and by keyboard alone."""

import re
import tkinter as tk
from collections.abc import Callable
from functools import partial
from itertools import takewhile

import ttkbootstrap as ttk

from docxcite.app.dialog import Dialog
from docxcite.app.host import Host
from docxcite.app.widgets import StyledView, counted, one_line, scrolled, wrapping_label
from docxcite.library import editing, review
from docxcite.library.interview import Interview
from docxcite.model import Reference, Span
from docxcite.model.types import type_of

_ADVICE = (
    "If it is a reference, open it in the form and give its words to the fields.\n"
    "If it is a piece of another entry, or no reference at all, you can merge or delete it there.\n"
    "If you skip it, it is exported as typed."
)


class ReadingCard(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, choose: Callable[[], None]) -> None:
        super().__init__(parent)
        self.button = ttk.Button(self, command=choose, bootstyle="primary-outline", width=1)
        self.button.pack(fill="x", pady=(0, host.px(4)))
        frame, self.text = scrolled(self, lambda frame: StyledView(frame, host.theme))
        frame.pack(fill="both", expand=True)
        self.button.pack_configure(padx=(0, frame.grid_columnconfigure(1)["minsize"]))
        self.text.configure(takefocus=False, tabs=str(host.px(116)), spacing3=host.px(4))
        self.text.tag_configure("row", lmargin2=host.px(116))
        # The coloured button is the one that Return presses.
        self.button.bind("<FocusIn>", lambda _: self.button.configure(bootstyle="primary"))
        self.button.bind("<FocusOut>", lambda _: self.button.configure(bootstyle="primary-outline"))

    def show(self, caption: str, reading: Reference, readings: list[Reference]) -> None:
        self.button.configure(text=caption)
        fields = dict.fromkeys(field for each in readings for field in editing.filled_fields(each))
        doubted = {doubt.field for doubt in reading.doubts} if len(readings) == 1 else set()
        self.text.show("")
        for field in dict.fromkeys(("type", *fields, *sorted(doubted - {""}))):
            value, others = _value(reading, field), {_value(each, field) for each in readings}
            sign = "≠ " if len(others) > 1 else "? " if field in doubted else ""
            label = "Type" if field == "type" else editing.label_of(reading, field)
            self.text.append(
                f"{sign}{label}\t" if field == "type" else f"\n{sign}{label}\t", tag="bold" if sign else "muted"
            )
            self.text.append(value, [("found", *_difference(value, others))] if sign else ())
        self.text.tag_add("row", "1.0", "end")


def _value(reading: Reference, field: str) -> str:
    return type_of(reading.type).label if field == "type" else one_line(reading.text_of(field)) or "(none)"


def _shared_length(texts: list[list[str]]) -> int:
    return sum(len(words[0]) for words in takewhile(lambda words: len(set(words)) == 1, zip(*texts, strict=False)))


def _difference(value: str, values: set[str]) -> Span:
    """The words of `value` between the beginning and the end that all share, or else all of it."""
    words = [re.findall(r"\w+|\W", each) for each in values]
    start, end = _shared_length(words), len(value) - _shared_length([each[::-1] for each in words])
    return (start, end) if start < end else (0, len(value))


class ReviewDialog(Dialog):
    def __init__(self, host: Host, questions: list[review.Question], edit: Callable[[str], None]) -> None:
        """`edit` opens an entry in the form."""
        super().__init__(host, "Review", size=(1000, 560))
        self._interview, self._edit = Interview(host.library, questions), edit
        self._readings: list[Reference] = []
        self._for_all = tk.BooleanVar(self, True)
        self._build()
        self._back = self.add_button("Back (B)", self._go_back)
        self.add_button("Skip (S)", self._skip)
        self._none = self.add_button("None of these (N)", self._open_form)
        self.add_button("Close", self.close)
        keys: dict[str, Callable[[], object]] = {
            "b": self._go_back,
            "s": self._skip,
            "n": self._open_form,
            "a": self._all.invoke,
        }
        for key, action in keys.items():
            for case in (key, key.upper()):
                self.bind(f"<Key-{case}>", partial(lambda action, _: action(), action))
        for at in range(review.MAX_READINGS):
            for key in (f"Key-{at + 1}", f"KP_{at + 1}"):
                self.bind(f"<{key}>", partial(lambda at, _: self._choose(at), at))
        for key, step in (("Left", -1), ("Right", 1)):
            self.bind(f"<{key}>", partial(self._move_focus, step))
        for key, lines in (("Up", -2), ("Down", 2)):
            self.bind(f"<{key}>", partial(self._scroll, lines))
        self.show(self._present())

    def _build(self) -> None:
        host, px = self.host, self.host.px
        top = ttk.Frame(self.body)
        top.pack(fill="x")
        self._count = ttk.Label(top, bootstyle="secondary")
        self._count.pack(side="right", anchor="n", padx=(px(12), 0))
        self._heading = wrapping_label(top, font=host.theme.heading)
        self._heading.pack(fill="x")
        self._reasons = wrapping_label(self.body, bootstyle="warning")
        self._reasons.pack(fill="x", pady=(px(2), px(8)))
        frame, self.entry = scrolled(self.body, lambda frame: StyledView(frame, host.theme))
        self.entry.configure(takefocus=False)
        frame.pack(fill="x")
        self._all = ttk.Checkbutton(self.body, variable=self._for_all)
        self._row = ttk.Frame(self.body)
        self._row.pack(fill="both", expand=True, pady=(px(12), 0))
        self._row.rowconfigure(0, weight=1)
        self.cards = [ReadingCard(self._row, host, partial(self._choose, at)) for at in range(review.MAX_READINGS)]
        self._advice = ttk.Label(self._row, text=_ADVICE, justify="center", bootstyle="secondary")
        self._keys = ttk.Label(self.footer, bootstyle="secondary")
        self._keys.pack(side="left")

    def _present(self) -> tk.Misc:
        """Show the current question. Returns what should have the focus."""
        interview = self._interview
        question, reference = interview.question, interview.reference
        self._readings = readings = review.choices(question, reference)
        reasons = " ".join(review.reasons(question, reference))
        self.host.select([reference.id])
        self._count.configure(text=f"{interview.at + 1} of {len(interview.questions)}")
        headings = {0: "This entry could not be read", 1: "Is this reading right?"}
        heading = (
            one_line(reasons, 160) if question.periodical else headings.get(len(readings), "Which reading is right?")
        )
        self._heading.configure(text=heading)
        self._reasons.configure(text="" if question.periodical else one_line(reasons, 400))
        self.entry.show(reference.entry.text if reference.entry else reference.text_of("title"))
        for at, card in enumerate(self.cards):
            used = at < len(readings)
            self._row.columnconfigure(at, weight=int(used), uniform="card" if used else "")
            if used:
                name = type_of(readings[at].type).label if question.periodical else "Use this reading"
                card.show(f"{name if len(readings) > 1 else 'Yes, it is right'} ({at + 1})", readings[at], readings)
                card.grid(row=0, column=at, sticky="nsew")
            else:
                card.grid_forget()
        if readings:
            self._advice.place_forget()
        else:
            self._advice.place(relx=0.5, rely=0.4, anchor="center")
        self._show_for_all(question)
        self._back.configure(state="normal" if interview.can_go_back else "disabled")
        self._none.configure(text="None of these (N)" if len(readings) > 1 else "Edit in the form (N)")
        self._keys.configure(text="≠ marks the differences. Press a number to choose." if len(readings) > 1 else "")
        likely = next((at for at, each in enumerate(readings) if each.type == reference.type), 0)
        return self.cards[likely].button if readings else self._none

    def _show_for_all(self, question: review.Question) -> None:
        self._for_all.set(True)
        if question.periodical:
            several = f"Use for all {counted(len(question.ids))} from this periodical, and remember it (A)"
            self._all.configure(text=several if len(question.ids) > 1 else "Remember this for the periodical (A)")
            self._all.pack(side="bottom", anchor="w", pady=(self.host.px(10), 0), before=self._row)
        else:
            self._all.pack_forget()

    def _move_focus(self, step: int, _: object) -> None:
        buttons = [card.button for card in self.cards[: len(self._readings)]]
        at = next((at for at, button in enumerate(buttons) if button.instate(["focus"])), -step)
        if buttons:
            buttons[(at + step) % len(buttons)].focus_set()

    def _scroll(self, lines: int, _: object) -> None:
        for text in (self.entry, *(card.text for card in self.cards)):
            text.yview_scroll(lines, "units")

    def _choose(self, at: int) -> None:
        if at < len(self._readings):
            self._interview.answer(self._readings[at], for_all=self._for_all.get())
            self._go_on()

    def _skip(self) -> None:
        self._interview.skip()
        self._go_on()

    def _go_back(self) -> None:
        if self._interview.can_go_back:
            self._interview.back()
            self._go_on()

    def _go_on(self) -> None:
        if not self._interview.finished:
            self._present().focus_set()
            return
        self.destroy()
        left = self.host.listing.doubtful
        self.host.say(f"{counted(left)} left to review." if left else "Every entry is OK. You can export now.")

    def _open_form(self) -> None:
        self.destroy()
        self._edit(self._interview.reference.id)
