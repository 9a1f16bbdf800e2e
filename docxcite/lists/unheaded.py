"""Lists with no heading, or with one that the word lists lack."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from docxcite.lists import entry_signs, headings
from docxcite.lists.blocks import Block
from docxcite.lists.endings import has_ended
from docxcite.lists.entry_signs import LIKELY, POSSIBLE, Opening
from docxcite.lists.extent import reach, trimmed
from docxcite.lists.extra_lines import is_bare_phrase
from docxcite.lists.lines import Line
from docxcite.lists.outline import Outline
from docxcite.lists.shapes import shape
from docxcite.lists.splitting import split
from docxcite.lists.stretches import blocks_under, is_mostly_remarks, is_table_of_studies, may_be_entry, position_after
from docxcite.text.lexicon import word_set

_LOOK_BACK = 12
# How many likely references make a list.
_ANNOUNCED, _ALONE, _BESIDE_THE_TEXT = 2, 3, 5
# In characters.
_FULL_LENGTH, _PARAGRAPH = 40, 150
_LEAD_IN = 3
"""How many lines below its heading a list may start."""


def unheaded_lists(
    lines: Sequence[Line], outline: Outline, *, beside_headed: bool, after_headed: bool
) -> Iterator[list[Block]]:
    """Before a headed list or in an appendix, references are mostly examples or the author's own. It takes more."""
    usual = _BESIDE_THE_TEXT if beside_headed and not after_headed else _ALONE
    position = floor = tried = last_end = 0
    in_back_matter = False
    while position < len(lines):
        line = lines[position]
        if beside_headed and line.stands_out and (line.paragraph.outline or not in_back_matter):
            in_back_matter = headings.names_what_follows(line.text) or (in_back_matter and line.paragraph.outline > 1)
        elif after_headed and len(line.text) < _FULL_LENGTH and headings.names_what_follows(line.text):
            usual = _BESIDE_THE_TEXT
        may_start = _may_start_list(line) or _starts_wrapped_entry(lines, position)
        if position >= tried and not in_back_matter and (may_start or _is_web_page(line)):
            for at in _headings_above(lines, position, max(floor, tried)):
                section = _section(lines, at)
                blocks = blocks_under(lines[at], section, 1)
                tried = max(tried, position + 1, at + (position_after(blocks, section, 0) if blocks else 0))
                is_next_part = 0 < at == last_end and not headings.names_what_follows(lines[at].text)
                if _is_list_under_any_words(
                    lines[at], blocks, outline, 1 if is_next_part else usual, beside_headed=beside_headed
                ):
                    yield blocks
                    floor = last_end = tried
                    break
        if may_start and position >= floor:
            blocks, floor = _run(lines, position, floor, usual, beside_headed, in_back_matter)
            if blocks:
                yield blocks
        position = max(floor, position + 1)


def _run(
    lines: Sequence[Line], position: int, floor: int, usual: int, beside_headed: bool, in_back_matter: bool
) -> tuple[list[Block], int]:
    """The references around this line, if they are enough for a list, and where they end."""
    line, start = lines[position], position
    while start > max(floor, position - _LOOK_BACK) and _may_precede(lines[start - 1], line):
        start -= 1
    end = max(position + 1, reach(lines, position, None))
    blocks = trimmed(split(lines[start:end]), headed=False)
    above, is_last = lines[start - 1] if start else None, end == len(lines) and not beside_headed
    is_announced = bool(above and headings.mentions_a_list(above.text))
    least = _ANNOUNCED if is_announced or (is_last and above and above.is_formatted_apart) else usual
    if is_last and line.label_kind == "bracket" and line.number == 1:
        blocks = blocks or trimmed(split(lines[position:end]), headed=True)
        if len(blocks) > 1 and all(block.lines[0].label and block.likeness >= POSSIBLE for block in blocks):
            least = 0
    if is_last and above and _closes_an_essay(blocks, lines[-1]):
        least = 0
    is_list = blocks and (not least or _is_list_alone(blocks, least, in_back_matter and not is_announced))
    return blocks if is_list else [], end


def _headings_above(lines: Sequence[Line], position: int, floor: int) -> list[int]:
    """The lines just above a reference that are set as headings and say nothing against a list, from the top down."""
    found = []
    for at in reversed(range(max(floor, position - _LEAD_IN), position)):
        line = lines[at]
        if len(line.text) > _PARAGRAPH or headings.is_caption(line.text) or headings.names_a_career(line.text):
            break
        is_set_off = line.stands_out or (at > 0 and len(lines[at - 1].text) > _PARAGRAPH and is_bare_phrase(line))
        if is_set_off and len(line.text) <= headings.LONGEST and not line.paragraph.cell and line.likeness < POSSIBLE:
            found.append(at)
    return found[::-1]


def _is_web_page(line: Line) -> bool:
    """A title and an address, but not an instruction: "Download the driver from https://…"."""
    address = "/" in line.body and len(line.body) < 2 * entry_signs.LONG_ENTRY and entry_signs.ADDRESS.search(line.body)
    if not address or line.likeness < POSSIBLE:
        return False
    before = line.body[: address.start()].split()
    return not (
        before and before[-1] in word_set("cannot_end") and word_set("imprint").isdisjoint(map(str.lower, before))
    )


def _section(lines: Sequence[Line], position: int) -> Sequence[Line]:
    """A heading and what may be its list. Nothing says that the next heading of its rank is a part of that."""
    heading = lines[position]
    end = reach(lines, position + 1, heading)
    peers = (at for at in range(position + 1, end) if 0 < lines[at].paragraph.outline <= heading.paragraph.outline)
    return lines[position : next(peers, end)]


def _is_list_under_any_words(
    heading: Line, blocks: list[Block], outline: Outline, usual: int, *, beside_headed: bool
) -> bool:
    """Its place and its entries must show what the heading's words do not."""
    if not blocks or is_mostly_remarks(blocks) or is_table_of_studies(blocks):
        return False
    if outline.position(blocks[0].lines[0]) - outline.position(heading) > _LEAD_IN:
        return False
    full = sum(
        block.likeness >= LIKELY and sum(len(line.body) for line in block.lines) > _FULL_LENGTH for block in blocks
    )
    is_closing = not beside_headed and outline.is_near_the_end(heading, blocks[-1].lines[-1])
    if outline.is_cv or outline.recurs(heading):
        least = 1 if outline.is_cv else _ANNOUNCED
        return full * 2 >= len(blocks) and (full >= least or len(blocks) == least == sum(map(may_be_entry, blocks)))
    if is_closing and heading.is_formatted_apart:
        is_cited = [block.likeness >= LIKELY or any(map(_is_web_page, block.lines)) for block in blocks]
        return sum(is_cited) * 2 >= len(blocks) and (full >= _ANNOUNCED or sum(is_cited) >= _ALONE)
    return full >= usual and full * 2 >= len(blocks)


def _closes_an_essay(blocks: list[Block], last: Line) -> bool:
    """One or two full references with nothing after them."""
    if not blocks or blocks[-1].lines[-1] is not last or last.paragraph.cell:
        return False
    texts = (" ".join(line.shape for line in block.lines) for block in blocks)
    are_certain = all(block.likeness >= entry_signs.CERTAIN and block.lines[0].opening for block in blocks)
    return are_certain and all(len(text) > 60 and entry_signs.has_imprint(text) for text in texts)


def _may_start_list(line: Line) -> bool:
    if line.paragraph.region == "bibliography":
        return line.likeness >= POSSIBLE
    if line.label_kind == "bracket" and entry_signs.ADDRESS.search(line.body):
        return True
    if line.label or line.paragraph.first_line < 0:
        is_dated_entry = entry_signs.has_date(line.body[:600]) and line.likeness >= LIKELY
        return is_dated_entry or (line.opening >= Opening.NAME and not line.is_prose)
    head = line.body[:80]
    is_named = entry_signs.starts_with_name(shape(head)) or (
        len(line.body) < 500 and bool(entry_signs.ADDRESS.search(line.body))
    )
    return is_named and (line.likeness >= LIKELY or (line.opening >= Opening.NAME and not line.is_prose))


def _starts_wrapped_entry(lines: Sequence[Line], position: int) -> bool:
    """A first line such as "Lee, Ann. A Long Title That" shows little without the next few."""
    line = lines[position]
    if not (50 < len(line.text) <= 100 and "," in line.text[:25] and line.opening) or has_ended(line):
        return False
    rest = takewhile(lambda other: not other.gap and len(other.text) < 200, lines[position + 1 : position + 4])
    return Block([line, *rest]).likeness >= entry_signs.CERTAIN


def _may_precede(line: Line, first: Line) -> bool:
    if first.number == 1 or line.is_prose or (line.is_formatted_apart and line.likeness < LIKELY):
        return False
    if line.likeness < POSSIBLE and headings.mentions_a_list(line.text):
        return False
    if line.label:
        return line.likeness > 0 or line.label_kind == first.label_kind
    return line.likeness > 0 or (
        len(line.text) > 30 and not (has_ended(line) and entry_signs.has_prose_word(line.body))
    )


def _is_list_alone(blocks: list[Block], least: int, in_back_matter: bool) -> bool:
    first = blocks[0].lines[0]
    if any(block.lines[0].paragraph.region == "bibliography" for block in blocks[:3]):
        return True
    likely = sum(
        block.likeness >= LIKELY and len(" ".join(line.body for line in block.lines[:3])) > 30 for block in blocks
    )
    if first.is_marked or (first.label_kind == "bracket" and first.number == 1):
        least = min(least, 2)
    return likely >= least and likely * 2 >= len(blocks) and not in_back_matter and not is_table_of_studies(blocks)
