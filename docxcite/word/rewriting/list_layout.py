"""The indents and the heading that a style wants for its list."""

import re
from collections.abc import Sequence

from docxcite.lists.headings import names_a_list
from docxcite.model import Place, StyledText
from docxcite.styles import advice
from docxcite.styles.style import Style
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.edits import ReplaceText, SetIndents
from docxcite.word.rewriting.listed import Listed, lists_of
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.plan import Action, Change, Kind, Offer

HALF_INCH = 720
"""In twentieths of a point. It also has room for a number such as [300]."""
_HEADING_WORDS = re.compile(r"(?:\s*(?:[\d.]+|[IVX]+\.)\s+)?\s*(.*?)[\s:.]*", re.DOTALL)  # 7. Works Cited:


def entries_to_indent(draft: WorkingCopy, style: Style, entries: Sequence[Listed]) -> set[Listed]:
    """Those of each list that has no hanging layout of its own, if the style asks for one."""
    wanted = advice.list_layout(style)
    if not (wanted.hanging_indent or wanted.aligned_numbers):
        return set()
    plain = (group for group in lists_of(entries) if 2 * sum(map(_has_a_layout, group)) < len(group))
    return {each for group in plain for each in group if not _has_a_layout(each) and _fills_its_paragraphs(draft, each)}


def indent(outline: Outline, listed: Listed) -> bool:
    """Not one that stays as typed over several paragraphs, each of which would then look like an entry."""
    if listed.first != listed.last and not listed.written:
        return False
    outline.edits += [SetIndents(index, HALF_INCH, -HALF_INCH) for index in range(listed.first, listed.last + 1)]
    return True


def offer_heading(draft: WorkingCopy, outline: Outline, style: Style, entries: Sequence[Listed]) -> None:
    """It keeps its number and its capitals. Several lists have headings that tell them apart."""
    paragraphs, wanted = draft.document.paragraphs, advice.heading(style)
    above = next((index for index in range(entries[0].first - 1, -1, -1) if paragraphs[index].text.text.strip()), None)
    if above is None or not wanted or len(lists_of(entries)) > 1 or entries[0].paragraph.note:
        return
    typed = paragraphs[above].text
    words = _HEADING_WORDS.fullmatch(typed.text)
    if not words or not names_a_list(typed.text) or words[1].casefold() == wanted.casefold():
        return
    if draft.editor(above).obstacle(*words.span(1)):
        return
    new = StyledText(wanted.upper() if words[1].isupper() else wanted)
    outline.offers.append(Offer("heading", words[1], new.text))
    if outline.options.heading:
        outline.edits.append(ReplaceText(Place(above, *words.span(1)), new))
        outline.changes.append(Change(Kind.ENTRY, "Heading", typed.slice(*words.span(1)), new, action=Action.HEADED))


def _has_a_layout(listed: Listed) -> bool:
    paragraph = listed.paragraph
    return paragraph.first_line < 0 or bool(paragraph.label or paragraph.cell or paragraph.note or listed.obstacle)


def _fills_its_paragraphs(draft: WorkingCopy, listed: Listed) -> bool:
    """Entries that line breaks part share one paragraph, and only its first line would stand out."""
    first, last = listed.entry.places[0], listed.entry.places[-1]
    before, after = (
        listed.paragraph.text.text[: first.start],
        draft.document.paragraphs[listed.last].text.text[last.end :],
    )
    return not before.strip() and not after.strip()
