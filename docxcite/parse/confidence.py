"""Whether a reading is worth a question, as learnt from the faults that the parser made on lists it had not seen."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from docxcite.model import Doubt, DoubtKind, Person, Reference
from docxcite.parse.learnt import Linear, Signs
from docxcite.text.names import is_given_name

RISKS = ("core", "any")
"""That the authors, year, title or container are wrong, and that any field is."""
# The sum of both risks from which the author is asked. A fault in the core is in both, and so counts twice.
WORTH_ASKING = 0.3

# These are signs of a fault, and are shown only when the risk is high. Any other doubt is always shown.
_HUNCHES = frozenset(
    {
        DoubtKind.OTHER_FIELD,
        DoubtKind.PERIODICAL_OR_BOOK,
        DoubtKind.NAMES_SPLIT,
        DoubtKind.TITLE_OR_DEPARTMENT,
        DoubtKind.QUOTED_BOOK,
        DoubtKind.UNKNOWN_TYPE,
    }
)
_MARKS_INSIDE = {
    "a full stop": re.compile(r"\w{4}[.?!] \w"),
    "a dash or bar": re.compile(r" [-–—|·] |\|"),
    "a comma": re.compile(","),
    "a digit": re.compile(r"\d"),
    "a bracket": re.compile(r"[(\[]"),
    "a quotation mark": re.compile('["“”«»‘]'),
}
_ASIDE = re.compile(r"\W*(?:[^\W\d]+\b\W*){1,3}|\S*[/_]\S*")  # or a second address
_PLAIN_SURNAME = re.compile(r"[^\W\d_a-z][^\W\d_A-Z]+(?:-[^\W\d_]+)?")
_LONG_GIVEN_NAME = re.compile(r"[^\W\d_]{3}")


class Evidence(NamedTuple):
    """What the parsers noticed in reading one entry."""

    signs: Signs
    weakest: Doubt
    """What to ask, if the risk is high and nothing else names a cause."""


class Choice(NamedTuple):
    reference: Reference
    evidence: Evidence | None = None
    """None where there is nothing to weigh: the parsers are sure and agree, or another source gave the reading."""


def unsureness(certainty: float) -> float:
    """From 0 for a certainty of 0.9999 or more to 1 for none, in steps of log odds."""
    return 1 + math.log10(max(1 - certainty, 1e-4)) / 4


def worth_showing(
    reference: Reference, doubts: Sequence[Doubt], evidence: Evidence, model: Linear
) -> tuple[Doubt, ...]:
    if risk(model, risk_signs(reference, doubts, evidence)) >= WORTH_ASKING:
        return tuple(doubts) or (evidence.weakest,)
    return tuple(doubt for doubt in doubts if not is_a_hunch(doubt))


def is_a_hunch(doubt: Doubt) -> bool:
    """A few words that fit no field are kept as a note. Many, or a number, may be a field that was missed."""
    return doubt.kind in _HUNCHES or (
        doubt.kind is DoubtKind.LEFT_OVER and bool(_ASIDE.fullmatch(doubt.argument("text")))
    )


def risk(model: Linear, signs: Signs) -> float:
    return sum(1 / (1 + math.exp(-odds)) for odds in model.log_odds(signs))


def risk_signs(reference: Reference, doubts: Sequence[Doubt], evidence: Evidence) -> Signs:
    signs = ["always", f"type={reference.type}", *(f"doubt={doubt.kind}" for doubt in doubts)]
    signs += (f"doubt={doubt.kind} in {doubt.field}" for doubt in doubts)
    for field in ("title", "container-title", "publisher"):
        if value := reference.fields.get(field):
            signs += (f"{field} has {name}" for name, mark in _MARKS_INSIDE.items() if mark.search(value))
    absent = (field for field in ("container-title", "publisher", "volume", "page") if field not in reference.fields)
    signs += (f"{reference.type} lacks {field}" for field in absent)
    signs += (f"has {field}" for field in ("note", "DOI", "URL", "genre") if field in reference.fields)
    signs += _name_signs(reference.creators)
    if not reference.issued.year:
        signs.append("no year")
    return dict.fromkeys(signs, 1.0) | evidence.signs


def _name_signs(people: Sequence[Person]) -> Iterator[str]:
    if not people:
        yield "no names"
    forms = set()
    for person in people:
        if person.literal:
            forms.add("an organisation")
        elif not person.given:
            forms.add("a bare surname")
        elif not _LONG_GIVEN_NAME.search(person.given):
            forms.add("initials")
        else:
            forms.add("a known given name" if is_given_name(person.given.split()[0]) else "an unknown given name")
        if person.family and not _PLAIN_SURNAME.fullmatch(person.family):
            yield "an unusual surname"
    yield from (f"names have {form}, alone={len(people) == 1}" for form in forms)
    if len(forms) > 1:
        yield "names differ in form"
