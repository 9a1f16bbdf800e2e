"""A few of the author's own references in a style, to choose it by."""

from collections.abc import Sequence
from typing import NamedTuple

from docxcite.model import Reference, Status, StyledText
from docxcite.styles.bibliography import Bibliography, Cite
from docxcite.styles.style import load_style

_WORKS = 4


class Sample(NamedTuple):
    title: str
    citation: StyledText
    entries: list[StyledText]
    uses_notes: bool


def sample(name: str, references: Sequence[Reference]) -> Sample:
    """Entries that are in no doubt come first, and of those, one of each type."""
    style = load_style(name)
    sure = sorted(references, key=lambda each: each.status is not Status.OK)
    first_of_type = {each.type: each for each in reversed(sure) if each.status is Status.OK}
    shown = sorted(sure, key=lambda each: first_of_type.get(each.type) is not each)[:_WORKS]
    bibliography = Bibliography(style, shown)
    printed = (each for each in bibliography.entries().values() if each.text)
    entries = [StyledText.join([StyledText(each.label), each.text], " ").strip() for each in printed]
    return Sample(style.label, bibliography.cite([Cite(0)]) if shown else StyledText(), entries, style.uses_notes)
