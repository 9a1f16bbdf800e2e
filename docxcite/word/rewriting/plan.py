"""Every difference between a library and its document: the edits, the same in words, and what is left to the author."""

from collections import Counter
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from docxcite.model import Place, Reference, Span, StyledText
from docxcite.read import Document
from docxcite.word.rewriting.edits import Comment, Edit
from docxcite.word.rewriting.labels import Labels
from docxcite.word.rewriting.phrasing import counted, examples, short_name
from docxcite.word.rewriting.questions import Question


class WordKey(NamedTuple):
    """A word of a title, by its reference's id, its field and where it starts there."""

    reference: str
    field: str
    start: int


class UnsureWord(NamedTuple):
    """A word whose capital is a guess. Its key in `Options.flipped` gives it the other case."""

    span: Span
    key: WordKey


class Offer(NamedTuple):
    """An option that would change something here, with an example."""

    option: str
    """The name of a field of `Options`."""
    before: str
    after: str


@dataclass(frozen=True, slots=True)
class Options:
    live: bool = False
    style: str = ""
    """A style's name or file, or "" to keep the list as it is styled."""
    tracked: bool = True
    language: str = ""
    """Of the style's own words, such as "de" for "Hrsg.", or "" for the style's default."""
    dedupe: bool = False
    take_over: bool = False
    fields: str = "word"
    """Whose fields `live` makes: "word" or "zotero"."""
    accept_guesses: bool = False
    """This and the rest go with a style."""
    sentence_case: bool = False
    flipped: frozenset[WordKey] = frozenset()
    heading: bool = False
    abbreviate: bool = False

    @property
    def is_for_zotero(self) -> bool:
        return self.live and self.fields == "zotero"


class Kind(StrEnum):
    ENTRY = "entry"
    CITATION = "citation"
    FIELD = "field"
    SOURCE = "source"

    @property
    def is_text(self) -> bool:
        """Whether a reader of the document sees such a change."""
        return self in (Kind.ENTRY, Kind.CITATION)


class Action(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    MERGED = "merged"
    CHANGED = "changed"
    HEADED = "headed"


_SUMMARIES = {
    (Kind.ENTRY, Action.ADDED): ("added entry", "added entries"),
    (Kind.ENTRY, Action.REMOVED): ("removed entry", "removed entries"),
    (Kind.ENTRY, Action.MERGED): ("merged duplicate", "merged duplicates"),
    (Kind.ENTRY, Action.CHANGED): ("changed or moved entry", "changed or moved entries"),
    (Kind.ENTRY, Action.HEADED): ("new heading", "new headings"),
    (Kind.CITATION, Action.CHANGED): ("changed citation", "changed citations"),
    (Kind.FIELD, Action.CHANGED): ("new Word field", "new Word fields"),
    (Kind.SOURCE, Action.CHANGED): ("source for Word's Current List", "sources for Word's Current List"),
    (Kind.SOURCE, Action.REMOVED): ("removed source", "removed sources"),
}
_FOR_ZOTERO = {(Kind.FIELD, Action.CHANGED): ("new Zotero field", "new Zotero fields")}


@dataclass(frozen=True, slots=True)
class Change:
    kind: Kind
    where: str
    before: StyledText
    after: StyledText
    note: str = ""
    needs_a_look: bool = False
    """The note names something that the new text lacks, or that the author has to check."""
    action: Action = Action.CHANGED
    unsure: tuple[UnsureWord, ...] = ()
    """In `after`."""


@dataclass(frozen=True, slots=True)
class LeftAlone:
    where: str
    text: str
    reason: str
    reference: str = ""
    """The id of its reference, if it is an entry."""
    place: Place | None = None
    """Where it is, if it is a citation or may be one."""


@dataclass(frozen=True, slots=True)
class Mention:
    """A place that cites some works, or is taken to."""

    place: Place
    where: str
    text: str
    works: tuple[str, ...]
    is_settled: bool


@dataclass(frozen=True, slots=True)
class Plan:
    """Only `verifying` makes one, so every plan holds that a citation means the same work or is asked about."""

    document: Path
    stamp: tuple[int, int]
    """The document's size and time when it was read."""
    read: Document
    """The document as it was read then. Every place counts in it."""
    options: Options
    edits: tuple[Edit, ...]
    changes: tuple[Change, ...]
    questions: tuple[Question, ...]
    left_alone: tuple[LeftAlone, ...]
    warnings: tuple[str, ...]
    labels: Labels
    mentions: tuple[Mention, ...]
    uncited: tuple[Reference, ...]
    managers: tuple[str, ...]
    """The programs that keep citations or a list in the document, and that `Options.take_over` would replace."""
    offers: tuple[Offer, ...] = ()

    def summary(self) -> str:
        counts = Counter((change.kind, change.action) for change in self.changes)
        taken = [f"{' and '.join(self.managers)} taken over"] * bool(counts[Kind.FIELD, Action.REMOVED])
        names = _SUMMARIES | (_FOR_ZOTERO if self.options.is_for_zotero else {})
        done = ", ".join([*taken, *(counted(counts[key], *words) for key, words in names.items() if counts[key])])
        left = f" {len(self.left_alone):,} left alone." if self.left_alone else ""
        return f"{done or 'Nothing to change'}.{left}"

    def what_is_left(self) -> list[str]:
        """One or two lines to follow the summary."""
        has_comments = any(isinstance(edit, Comment) for edit in self.edits)
        asked = {question.place for question in self.questions}
        entries = sum(bool(each.reference) for each in self.left_alone)
        citations = sum(each.place is not None and each.place not in asked for each in self.left_alone)
        lists = sum(not each.reference and each.place is None for each in self.left_alone)
        tasks = {
            counted(len(asked), "place") + " to decide" + " (see the comments)" * has_comments: len(asked),
            counted(lists, "list that stays", "lists that stay") + " as typed": lists,
            counted(entries, "entry that stays", "entries that stay") + " as typed": entries,
            counted(citations, "citation that stays", "citations that stay") + " as typed": citations,
            counted(looks := sum(change.needs_a_look for change in self.changes), "change") + " to look over": looks,
        }
        left = "; ".join(task for task, count in tasks.items() if count)
        lines = [f"Left for you: {left}."] if left else []
        if self.uncited:
            count = counted(len(self.uncited), "entry is", "entries are")
            lines.append(f"{count} never cited: {examples(list(map(short_name, self.uncited)))}.")
        return lines or ["Nothing is left for you to decide."]

    def next_steps(self) -> list[str]:
        """What to do with the copy in Word."""
        kinds = {change.kind for change in self.changes if change.action is Action.CHANGED}
        is_for_zotero = self.options.is_for_zotero
        updating = "choose Refresh on Word's Zotero tab" if is_for_zotero else "update the fields (select all, then F9)"
        advice = {
            "In Word, accept or reject the changes under Review.": self.options.tracked and self.changes_text,
            f"The text stays as it is until you {updating}.": Kind.FIELD in kinds,
            "The sources are under References > Insert Citation.": Kind.SOURCE in kinds,
        }
        return [sentence for sentence, applies in advice.items() if applies]

    @property
    def changes_text(self) -> bool:
        return any(change.kind.is_text for change in self.changes)
