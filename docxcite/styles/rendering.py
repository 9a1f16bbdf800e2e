# mypy: disable-error-code="import-untyped"
"""A work in the shape that citeproc-py renders, with what one rendering needs to remember."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from citeproc.source import CustomDict, Locator

from docxcite.formats import csl
from docxcite.model import Date, Person, Reference
from docxcite.styles.markup import unmarked
from docxcite.text.identifiers import arxiv_url
from docxcite.text.letter_case import is_english
from docxcite.text.lexicon import any_of

_ORDINAL = re.compile(r"(\d+)(?:st|nd|rd|th|\.)")
_PREPRINT = re.compile(r"(?i)rxiv|pre-?print|ssrn|research ?square|10\.1101/")  # the last is bioRxiv's DOI prefix
_UNDATED = re.compile(rf"\W*{any_of('no_date')}\W*")


@dataclass(slots=True)
class PrintedWork:
    """A reference, with its number and whatever tells it from the other works of its list."""

    reference: Reference
    variables: Any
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


def listed_work(reference: Reference) -> PrintedWork:
    values: dict[str, object] = {
        name: unmarked(value).strip()
        for name, value in csl.to_item(replace(reference, formatting={}), "work").items()
        if isinstance(value, str)
    }
    values |= reference.names
    dates = {"issued": reference.issued, "accessed": reference.accessed}
    dates["event-date"] = Date(literal=reference.fields.get("event-date", ""))
    values |= {name: date for name, date in dates.items() if date and not _UNDATED.fullmatch(date.literal)}
    if edition := _ORDINAL.fullmatch(reference.fields.get("edition", "")):
        values["edition"] = edition[1]
    if "arxiv" in reference.fields and values.keys().isdisjoint(("URL", "DOI")):
        values["URL"] = arxiv_url(reference.fields["arxiv"])
    if "page" in values:
        values["page-first"] = re.split("[-–,]", str(values["page"]))[0]
    # A note is whatever fitted no field, which is not what a style means by one.
    values.pop("note", None)
    variables = CustomDict({})
    variables.update({name.replace("-", "_"): value for name, value in values.items()})
    language = str(values.get("language", ""))
    return PrintedWork(reference, variables, language or ("" if is_english(str(values.get("title", ""))) else "und"))


@dataclass(slots=True)
class Rendering:
    """One rendering of a work, as an entry or as a cite."""

    work: PrintedWork
    section: Any
    """The style's citation or bibliography element, which holds the inherited options."""
    locator: Locator | None = None
    subsequent: bool = False
    sort_options: dict[str, str] | None = None
    hide_author: bool = False
    previous_names: tuple[Person, ...] | None = None
    """The `listed_first` of the entry before, which a style may replace with a dash."""
    listed_first: tuple[Person, ...] | None = None
    author: str | None = None
    """The first names that were rendered, or what stood in for them."""
    called: int = 0
    found: int = 0
    printed: list[str] = field(default_factory=list)
    """The variables that were rendered."""
    suppressed: set[str] = field(default_factory=set)
    substituting: bool = False

    @property
    def reference(self) -> Any:
        return self.work.variables

    @property
    def is_cite(self) -> bool:
        return bool(self.section.tag.endswith("citation")) and self.sort_options is None

    def peek(self, variable: str) -> Any:
        if variable in self.suppressed:
            return None
        if variable == "locator":
            return self.locator.identifier if self.locator else None
        if variable == "citation-number":
            return str(self.work.number)
        if variable == "year-suffix":
            return self.work.year_suffix
        return self.reference.get(variable.replace("-", "_"))

    def take(self, variable: str) -> Any:
        """A variable's value, counted so that a group can tell whether all of its variables were empty."""
        value = self.peek(variable)
        self.called += variable != "year-suffix"
        if value:
            self.found += 1
            self.printed.append(variable)
            if self.substituting:
                self.suppressed.add(variable)
        return value
