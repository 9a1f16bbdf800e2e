"""What may be wrong with a reference: a kind with arguments, which is put into words only when it is shown."""

import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from itertools import product
from typing import Self

from docxcite.model.types import FIELD_LABELS, NAME_FIELDS, TYPES, type_of

_SHOWN_LETTERS = 60
_LONGEST_REASON = 600
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
# What the tagger's labels are called, where that is not "the" and the field's own label.
_PARTS_OF_AN_ENTRY = {
    "other": "a note",
    "periodical": "the periodical",
    "container-title": "the book, conference or site",
    "accessed": "the access date",
    "genre": "the kind of work",
}


class DoubtKind(StrEnum):
    """Each has an id, which files hold and which never changes, and its English wording.

    In a wording, {label}, {people} and {is} follow from the doubt's field and its `type` argument, and {read} and
    {rival} are arguments that name a part of an entry. Any other is an argument that is shown as it is.
    """

    wording: str

    def __new__(cls, stored_id: str, wording: str = "") -> Self:
        kind = str.__new__(cls, stored_id)
        kind._value_, kind.wording = stored_id, wording
        return kind

    # Where the entry begins and ends
    MAY_BE_A_PART = "may-be-a-part", "This may be the rest of the entry above."
    MAY_BE_TWO = "may-be-two", "This may be two entries."
    MAY_HIDE_ANOTHER = "may-hide-another", "Its annotation may hold another entry."
    MAY_BE_NO_REFERENCE = "may-be-no-reference", "This stands in the list, but does not look like a reference."
    LACKS_ITS_AUTHOR = "lacks-its-author", "This starts with a year, so its author may be the one above."
    MAY_GO_ON = "may-go-on", "The line after this entry was left out, and may be the rest of it."

    # How it was read
    NO_TITLE = "no-title", "No title could be found, so this may not be a reference."
    NOT_FOUND = "not-found", "Nothing was found for “{label}”."
    UNKNOWN_TYPE = "unknown-type", "Nothing in the entry says what kind of work this is."
    PERIODICAL = "periodical", "Is “{name}” a journal, a magazine or a newspaper?"
    PERIODICAL_OR_BOOK = "periodical-or-book", "“{text}” could be a periodical, or a book or conference."
    OTHER_FIELD = "other-field", "“{text}” was read as {read}, but could be {rival}."
    LEFT_OVER = "left-over", "“{text}” fits no field, and is kept as a note."
    PIECED_TOGETHER = "pieced-together", "“{label}” was put together from separate parts."
    HOLDS_ANOTHER_FIELD = "holds-another-field", "“{label}” seems to hold part of another field."
    TITLE_RUNS_ON = "title-runs-on", "Nothing marks where the title ends."
    TITLE_BEGINS_LATE = "title-begins-late", "“{text}” seems to begin in the middle of a phrase."
    TITLE_OR_DEPARTMENT = (
        "title-or-department",
        "The title has several sentences. The first could be part of the organisation’s name.",
    )
    QUOTED_BOOK = "quoted-book", "A title in quotation marks, with pages, is usually part of another work."
    NAMES_SPLIT = "names-split", "The {people} could be split into names another way."
    PERSON_OR_ORGANISATION = (
        "person-or-organisation",
        "“{text}” could be an organisation, or a person whose surname is first or last.",
    )
    REPEATS_NOBODY = "repeats-nobody", "It repeats the author of the entry before, and that entry has none."
    REPEATS_ONE_OF_SEVERAL = "repeats-one-of-several", "It repeats an author of the entry before, which has several."
    REPEATS_DOUBTFUL = "repeats-doubtful", "It repeats the authors of the entry before, and they are in doubt."
    PATTERN_TIMED_OUT = "pattern-timed-out", "A tree pattern took too long on this entry, and was skipped."
    NO_PATTERN = "no-pattern", "No pattern in the tree fits this entry."
    PATTERNS_DISAGREE = "patterns-disagree", "Several patterns fit this entry, and they read it differently."
    LEARNED_PATTERN_DIFFERS = (
        "learned-pattern-differs",
        "Your learned pattern reads this entry differently from docxcite’s usual reading.",
    )

    # Its values, wherever they came from
    MISSING = "missing", "{label} {is} missing."
    UNLIKELY_YEAR = "unlikely-year", "{year} is an unlikely year."
    UNCLEAR_YEAR = "unclear-year", "“{text}” has no clear year."
    NOT_A_DATE = "not-a-date", "“{text}” does not look like part of a date."
    NO_SUCH_DAY = "no-such-day", "There is no day {day} in month {month}."
    NOT_A_VOLUME = "not-a-volume", "“{text}” does not look like a volume number."
    NOT_AN_ISSUE = "not-an-issue", "“{text}” does not look like an issue number."
    NOT_A_CHAPTER = "not-a-chapter", "“{text}” does not look like a chapter number."
    NOT_PAGES = "not-pages", "“{text}” does not look like a page or a range of pages."
    PAGES_BACKWARDS = "pages-backwards", "The pages {text} end before they begin."
    NOT_A_DOI = "not-a-doi", '"{text}" is not a DOI, which looks like 10.1000/abc123.'
    NOT_AN_ADDRESS = "not-an-address", '"{text}" is not a web address, which begins with https:// and has no spaces.'
    WRONG_DIGITS = "wrong-digits", '"{text}" is not a valid {label}. Check its digits.'
    SEVERAL_NAMES_IN_ONE = "several-names-in-one", "“{text}” seems to be several names in the place of one."

    # The file that it was imported from
    EMPTY_RECORD = "empty-record", "The record has no title, names or other text."
    MARKED_IN_FILE = "marked-in-file", "It was marked “{status}” in the file that it came from."
    COMMAS_BETWEEN_NAMES = (
        "commas-between-names",
        "The names seem to have commas between them, where BibTeX needs “and”.",
    )
    UNDEFINED_STRING = "undefined-string", "It uses the abbreviation “{name}”, which no @string defines."
    CROSSREF_ABSENT = "crossref-absent", "Its crossref “{key}” is not in the file, so fields may be missing."
    RECORD_LACKS_TAG = "record-lacks-tag", "The record on line {line} has no {tag} line, so it may be incomplete."
    TYPE_GUESSED = "type-guessed", "“{text}” is not a known type of work, so the type is a guess."
    ROW_ENDS_EARLY = "row-ends-early", "The row on line {line} ends early, so fields may be missing."
    ROW_LACKS_TITLE = "row-lacks-title", "The row on line {line} has no title, so it may not be a reference."
    UNKNOWN_COMMAND = "unknown-command", "“{text}” is a LaTeX command that is not known."
    RECORD_DISAGREES = "record-disagrees", "The record gives both “{kept}” and “{other}” for “{label}”."
    VALUE_CUT_SHORT = "value-cut-short", "“{text}” was cut short by the program that exported it."
    CHANGED_BY_SPREADSHEET = (
        "changed-by-spreadsheet",
        "A spreadsheet seems to have changed {column} into “{text}”. Type it again.",
    )
    DAY_OR_MONTH_FIRST = (
        "day-or-month-first",
        "The access date “{text}” may have the day or the month first. Type it again.",
    )

    # Editing, merging and writing back
    WORDS_UNPLACED = "words-unplaced", "Some words now belong to no field, and are kept in the note."
    FAILED_AT_FIRST = "failed-at-first", "It could not be read at first. Check the fields, then mark it as correct."
    FROM_DOUBTFUL_DUPLICATE = "from-doubtful-duplicate", "{label}: taken from a duplicate that was in doubt."
    DUPLICATES_DISAGREE = "duplicates-disagree", 'Merged duplicates disagree. {label}: kept "{kept}" over "{other}".'
    NOT_IN_LIBRARY = "not-in-library", "It is in the document, but not among the reviewed references."
    CHANGED_IN_DOCUMENT = (
        "changed-in-document",
        "The document now has “{typed}”, but you had corrected this to “{corrected}”.",
    )
    CITED_AS_ORGANISATION = (
        "cited-as-organisation",
        "It was read as by a person, but “{name}” is cited like an organisation.",
    )

    # The published record
    DOI_UNKNOWN = "doi-unknown", "The DOI {doi} does not exist."
    DOI_OF_ANOTHER_WORK = "doi-of-another-work", "The DOI {doi} is registered for another work: “{title}”."
    RETRACTED = "retracted", "This work has been retracted. See https://doi.org/{doi}"

    IN_WORDS = "in-words", "{text}"
    """A sentence from a file that is none of the above."""


@dataclass(frozen=True, slots=True)
class Doubt:
    field: str
    """A field's name, "type", or "" for the entry as a whole."""
    kind: DoubtKind
    arguments: tuple[tuple[str, str], ...] = ()
    """Pairs of name and value, in order of name."""

    @classmethod
    def of(cls, kind: DoubtKind, field: str = "", /, **arguments: object) -> Self:
        return cls(field, kind, tuple(sorted((name, str(value)) for name, value in arguments.items())))

    @classmethod
    def from_reason(cls, field: str, reason: str) -> Self:
        """The doubt behind a sentence, as exports hold it: "2999 is an unlikely year." is UNLIKELY_YEAR for 2999."""
        for kind, pattern in _patterns() if len(reason) <= _LONGEST_REASON else ():
            if found := pattern.fullmatch(reason):
                for arguments in _possible_arguments(found.groupdict()):
                    if (doubt := cls.of(kind, field, **arguments)).reason == reason:
                        return doubt
        return cls.of(DoubtKind.IN_WORDS, field, text=reason)

    def argument(self, name: str) -> str:
        return dict(self.arguments).get(name, "")

    @property
    def periodical(self) -> str:
        """Set when the doubt is only what kind of periodical this is: the key that answers are remembered by."""
        return self.argument("key") if self.kind is DoubtKind.PERIODICAL else ""

    @property
    def reason(self) -> str:
        """In English, for exports and the command line."""
        return _PLACEHOLDER.sub(lambda placeholder: self._words_for(placeholder[1]), self.kind.wording)

    def _words_for(self, placeholder: str) -> str:
        match placeholder:
            case "label":
                return _label(self.field, self.argument("type"))
            case "people":
                return FIELD_LABELS.get(self.field, self.field).lower()
            case "is":
                return "are" if self.field in NAME_FIELDS else "is"
            case "read" | "rival":
                return _described(self.argument(placeholder))
        return self.argument(placeholder)


def excerpt(text: str) -> str:
    """As much of a value as a doubt quotes."""
    text = " ".join(text.split())
    return text if len(text) <= _SHOWN_LETTERS else text[: _SHOWN_LETTERS - 1] + "…"


def _label(field: str, work_type: str) -> str:
    """An imported field such as "bibtex:shelf" goes by its own name."""
    return "Type" if field == "type" else type_of(work_type).label_of(field).rpartition(":")[2]


def _described(part: str) -> str:
    return _PARTS_OF_AN_ENTRY.get(part) or f"the {FIELD_LABELS.get(part, part).lower()}"


@cache
def _patterns() -> list[tuple[DoubtKind, re.Pattern[str]]]:
    def pattern(wording: str) -> re.Pattern[str]:
        parts = _PLACEHOLDER.split(wording)
        parts[::2], parts[1::2] = map(re.escape, parts[::2]), (f"(?P<{name}>.*)" for name in parts[1::2])
        return re.compile("".join(parts), re.DOTALL)

    return [(kind, pattern(kind.wording)) for kind in DoubtKind]


def _possible_arguments(shown: dict[str, str]) -> list[dict[str, str]]:
    """The arguments that may have given these words. A label such as "Journal" does not say which type it is of."""
    parts = {_described(part): part for part in (*FIELD_LABELS, *_PARTS_OF_AN_ENTRY)}
    choices = {
        name: [parts.get(words, "") if name in ("read", "rival") else words]
        for name, words in shown.items()
        if name not in ("label", "people", "is")
    }
    if "label" in shown:
        choices["type"] = ["document", *TYPES]
    return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]
