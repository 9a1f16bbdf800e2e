"""Lists whose entries are only titles, cases or laws, so that nothing but their place shows them."""

from collections.abc import Sequence
from itertools import takewhile

from docxcite.lists import entry_signs, headings
from docxcite.lists.blocks import MAY_BE_NO_REFERENCE, Block
from docxcite.lists.extent import reach
from docxcite.lists.lines import Line
from docxcite.lists.outline import Outline

_MOST_BARE_TITLES = 30


def bare_titles(outline: Outline) -> list[list[Block]]:
    """Short lines that only a plain heading, at the top or late in the document, shows to be references."""
    lines = outline.lines
    for position in [*reversed(range(len(lines) // 3, len(lines))), 0] if lines else ():
        if _is_plain_heading(lines[position]):
            titles = _titles_under(lines, position, outline)
            return [titles] if titles else []
    return []


def titles_before_a_list(stretch: Sequence[Line], outline: Outline) -> list[Block]:
    """Titles, cases or laws may be the first part of a bibliography whose next part has a heading of its own."""
    for position in reversed(range(max(0, len(stretch) - _MOST_BARE_TITLES), len(stretch))):
        if _is_plain_heading(stretch[position]):
            under = stretch[position + 1 :]
            titles = [line for line in under if not (line.stands_out or headings.names_a_part_of_a_list(line.text))]
            if outline.is_cv or any(map(_ends_titles, under)):
                return []
            return [Block([line]) for line in titles] if len(titles) > 1 and _are_titles(titles) else []
    return []


def part_between_lists(stretch: Sequence[Line], outline: Outline) -> list[Block]:
    """ "Table of Legislation" and some dated titles, with a list directly above and another below."""
    if not 1 < len(stretch) <= _MOST_BARE_TITLES or not stretch[0].stands_out or any(map(_ends_titles, stretch)):
        return []
    titles = [line for line in stretch if not line.stands_out]
    are_dated = all(entry_signs.has_date(line.shape) for line in titles) and _are_titles(titles)
    is_part = are_dated and not (outline.is_cv or headings.names_a_career(stretch[0].text))
    if not is_part or any(headings.is_caption(line.text) for line in stretch) or any(map(_is_sentence, titles)):
        return []
    # A short chapter stands in the same place, and only capitals tell a law's name from its sentences.
    return [
        Block([line], warning="" if entry_signs.is_mostly_capitalised(line.shape) else MAY_BE_NO_REFERENCE)
        for line in titles
    ]


def _is_sentence(line: Line) -> bool:
    return line.is_prose or entry_signs.may_be_citing_prose(line.shape) or entry_signs.starts_as_sentence(line.body)


def _ends_titles(line: Line) -> bool:
    is_sentence = line.is_prose and entry_signs.has_prose_word(line.body)
    return is_sentence or len(line.text) > entry_signs.LONG_ENTRY or headings.names_what_follows(line.text)


def _are_titles(lines: Sequence[Line]) -> bool:
    return all(len(line.body.split()) > 2 for line in lines)


def _is_plain_heading(line: Line) -> bool:
    return headings.names_a_list(line.text) and not (headings.is_vague(line.text) or line.paragraph.cell)


def _titles_under(lines: Sequence[Line], position: int, outline: Outline) -> list[Block]:
    under = lines[position + 1 : reach(lines, position + 1, lines[position])]
    titles = list(takewhile(lambda line: not (line.is_prose or line.stands_out), under))
    if titles and titles[0].label:
        titles = list(takewhile(lambda line: line.label, titles))
        is_list = len(titles) > 1 and titles[0].number in (None, 1)
    else:  # A CV names its referees so, and an outline its next chapters.
        is_list = len(titles) == len(under) > 2 and _are_titles(titles) and not outline.is_cv
    return [Block([line]) for line in titles] if is_list else []
