"""The parts of a CV that list posts, prizes and talks, whose lines have names and dates as references do."""

import re
from collections.abc import Iterator, Sequence

from docxcite.lists import entry_signs, headings
from docxcite.lists.blocks import Block
from docxcite.lists.entry_signs import CERTAIN, Opening
from docxcite.lists.extra_lines import is_bare_phrase
from docxcite.lists.lines import Line
from docxcite.lists.outline import Outline, is_career_heading
from docxcite.lists.words import WORD
from docxcite.text.lexicon import word_set
from docxcite.text.years import RECENT_YEAR

_LOOK_BACK = 40
# 2016-2019, 2016-19, 2016-present, 2016-
_PERIOD = re.compile(rf"(?<![\d-]){RECENT_YEAR} ?- ?(?:{RECENT_YEAR}|\d\d(?![\d-])|[A-Za-z]|$)")
_MONEY = re.compile(r"[$€£¥] ?\d|\d ?(?:[€$]|EUR|USD)")
_SECOND_SENTENCE = re.compile(r"(?:[a-z)¤]{2}|\d)[.?!] +[A-Z¤]|¤\.¤")
# Lee, A. B., or Lee AB, or A. B. Lee, but not a degree: "Ph.D., Geology", "M.S. Geology"
_INITIALS = re.compile(r"[A-Z][A-Za-z' -]+,? [A-Z](?:\.|[A-Z]?,)|[A-Z]\. (?:[A-Z]\. )*[A-Z][A-Za-z]")


def without_careers(lists: Sequence[list[Block]], outline: Outline, *, headed: bool) -> list[list[Block]]:
    """Under a heading such as "References", only a subheading such as "Invited talks" can overrule it."""
    kept = (
        [
            block
            for heading, section in _sections(blocks, outline)
            if not _is_career(heading, section, outline, headed=headed)
            for block in section
        ]
        for blocks in lists
    )
    return [blocks for blocks in kept if blocks]


def _sections(blocks: list[Block], outline: Outline) -> Iterator[tuple[Line | None, list[Block]]]:
    start = outline.position(blocks[0].lines[0])
    above = reversed(outline.lines[max(0, start - _LOOK_BACK) : start])
    heading = next((line for line in above if _is_heading(line)), None)
    section: list[Block] = []
    for block in blocks:
        first = block.lines[0]
        # A heading with no formatting may have passed for an entry, or for a remark on the one before.
        passed = [first] if len(block.lines) == 1 and block.likeness <= 0 else []
        passed += [*section[-1].annotation, *section[-1].aside] if section else []
        if following := next(filter(is_career_heading, passed), block.heading):
            if section:
                yield heading, section
            heading, section = following, []
        section.append(block)
    yield heading, section


def _is_heading(line: Line) -> bool:
    return (line.stands_out or is_bare_phrase(line)) and line.likeness < entry_signs.POSSIBLE


def _is_career(heading: Line | None, section: list[Block], outline: Outline, *, headed: bool) -> bool:
    if heading and is_career_heading(heading):
        return sum(map(_has_a_title if headed else _is_published, section)) * 2 < len(section)
    if headed or (heading and headings.mentions_a_list(heading.text)):
        return False
    if sum(map(_is_published, section)) * 4 > len(section):
        return False
    posts = sum(_is_post(block) or (outline.is_cv and not _has_a_title(block)) for block in section)
    return posts * 3 > len(section) * 2


def _shape(block: Block) -> str:
    return " ".join(line.shape for line in block.lines)


def _is_published(block: Block) -> bool:
    """It has pages or a publisher, or else authors with initials and room for a title."""
    shaped, first = _shape(block), block.lines[0]
    if _MONEY.search(first.text) or (block.likeness < entry_signs.LIKELY and not first.opening):
        return False
    is_authored = first.opening >= Opening.NAME and bool(_INITIALS.match(shaped)) and len(shaped) > 60
    is_dated_by_author = first.opening == Opening.NAME_AND_DATE and len(shaped) > 80
    has_imprint = entry_signs.has_imprint(shaped) and block.likeness >= CERTAIN
    return has_imprint or ((is_authored or is_dated_by_author) and not _PERIOD.search(shaped))


def _has_a_title(block: Block) -> bool:
    shaped = _shape(block)
    is_set_off = entry_signs.has_title_in_quotes(shaped) or any(line.styled.italic for line in block.lines)
    return is_set_off or entry_signs.has_imprint(shaped) or bool(_SECOND_SENTENCE.search(shaped))


def _is_post(block: Block) -> bool:
    """ "Analyst, 2018-2020", or "University of Ghent, Department of Ecology, 2022"."""
    if _PERIOD.search(_shape(block)):
        return not entry_signs.has_imprint(_shape(block))
    words = [word for word in WORD.findall(block.lines[0].body.lower()) if len(word) > 3]
    return not (_has_a_title(block) or word_set("organisation", "conference").isdisjoint(words))
