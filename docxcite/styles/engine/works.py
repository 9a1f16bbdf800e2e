"""A reference as the variables that a style asks for."""

import re
from dataclasses import dataclass, field
from typing import Any

from docxcite.formats import provenance
from docxcite.formats.csl.writing import NOT_IN_CSL, VARIABLES
from docxcite.model import Date, Person, Reference
from docxcite.model.types import DATE_FIELDS, FORMATTED_FIELDS
from docxcite.styles.engine import markup
from docxcite.text.identifiers import arxiv_url
from docxcite.text.letter_case import is_english
from docxcite.text.lexicon import any_of

_ORDINAL = re.compile(r"(\d+)(?:st|nd|rd|th|\.)")
_RANGE_OF_ONE = re.compile(r"(\w+)-\1")  # e101-e101
_PREPRINT = re.compile(r"(?i)rxiv|pre-?print|ssrn|research ?square|10\.1101/")  # the last is bioRxiv's DOI prefix
_UNDATED = re.compile(rf"\W*{any_of('no_date')}\W*")
_OLD_VARIABLES = {"journalAbbreviation": "container-title-short", "event": "event-title"}
_LABEL_LETTERS = {1: 4, 2: 2, 3: 2}
"""How much of each surname goes into a label such as "LeRo20", by the number of authors. More give a letter each."""
_NAMES_IN_A_LABEL = 4


@dataclass(slots=True, eq=False)
class PrintedWork:
    """A reference, with its number and whatever tells it from the other works of its list."""

    reference: Reference
    variables: dict[str, Any]
    """Marked text, dates and tuples of people. None is empty."""
    language: str
    """As the reference states it, or "" for one that may be English, or "und" for another that has no name."""
    number: int = 0
    year_suffix: str = ""
    names_shown: int = 0
    given_names: dict[Person, int] = field(default_factory=dict)
    """1 where a citation adds the initials, 2 where it adds the given names."""
    ambiguous: bool = False

    @property
    def is_preprint(self) -> bool:
        """Styles call every work of the type "article" one, but ours include any online document."""
        return bool(_PREPRINT.search(f"{self.reference.original} {dict(self.reference.fields)}"))


def variable_of(field: str) -> str:
    return VARIABLES.get(field, field)


def listed_work(reference: Reference) -> PrintedWork:
    values: dict[str, Any] = {}
    for label, text in reference.extra.items():
        if label.startswith("csl:"):
            name = label.removeprefix("csl:")
            values[_OLD_VARIABLES.get(name, name)] = markup.unmarked(text).strip()
    for name, text in reference.fields.items():
        if name in FORMATTED_FIELDS:
            values[name] = markup.from_title(reference.styled(name))
        elif name not in NOT_IN_CSL:
            values[variable_of(name)] = markup.unmarked(text).strip()
    if reference.original and not (reference.fields or reference.names):
        values["title"] = markup.unmarked(provenance.typed_text(reference))
    values |= reference.names
    dates = {name: reference.date_of(name) for name in DATE_FIELDS}
    dates["event-date"] = Date(literal=reference.fields.get("event-date", ""))
    values |= {name: None if _UNDATED.fullmatch(date.literal) else date for name, date in dates.items()}
    if edition := _ORDINAL.fullmatch(reference.fields.get("edition", "")):
        values["edition"] = edition[1]
    if "arxiv" in reference.fields and values.keys().isdisjoint(("URL", "DOI")):
        values["URL"] = arxiv_url(reference.fields["arxiv"])
    if one_page := _RANGE_OF_ONE.fullmatch(values.get("page", "")):
        values["page"] = one_page[1]
    values["page-first"] = re.split("[-–,]", values.get("page", ""))[0].strip()
    values["event"] = values.get("event-title")
    values.setdefault("citation-label", _label(reference))
    values.setdefault("citation-key", reference.key)
    values["note"] = None  # ours is whatever fitted no field, which is not what a style means by one
    language = values.get("language") or ("" if is_english(reference.fields.get("title", "")) else "und")
    return PrintedWork(reference, {name: value for name, value in values.items() if value}, language)


def _label(reference: Reference) -> str:
    surnames = [split_particle(person)[1] for person in reference.creators] or [reference.fields.get("title", "")]
    letters = _LABEL_LETTERS.get(len(surnames), 1)
    year = f"{reference.issued.year % 100:02}" if reference.issued.year else ""
    return "".join(surname[:letters].strip() for surname in surnames[:_NAMES_IN_A_LABEL]) + year


def split_particle(person: Person) -> tuple[str, str]:
    """ "van der Berg" gives "van der " and "Berg", and "d'Arc" gives "d'" and "Arc". "Van Gogh" has no particle."""
    name = person.surname
    if person.literal or not name[:1].islower():
        return "", name
    start = next((at for at, letter in enumerate(name) if letter.isupper()), 0)
    return (name[:start], name[start:]) if start and name[start - 1] in " '’-" else ("", name)
