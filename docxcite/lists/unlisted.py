"""Text that was not taken for entries, though it might have been. The user is told of it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise, takewhile

from docxcite.lists import entry_signs, headings
from docxcite.lists.blocks import Block
from docxcite.lists.entry_signs import LIKELY
from docxcite.lists.extra_lines import is_bare_phrase, is_page_head, is_stray
from docxcite.lists.lines import Line
from docxcite.lists.outline import Outline, is_career_heading
from docxcite.lists.shapes import shape
from docxcite.text.spelling import bare
from docxcite.text.years import ANY_YEAR

_LENGTHS = range(45, 600)
_COMPARED = 40
_NEAR = 30
"""In lines. A heading or a paragraph of prose ends the list's surroundings sooner."""
_QUOTED = 3
_CITING = re.compile(rf"[a-z] \([A-Z][^():]{{1,60}} {ANY_YEAR}[^()]*\)")  # Tides vary (Young, 2005).
_INTRODUCTION = 6


def warn_of_leftovers(name: str, stories: Sequence[Sequence[Line]], lists: Sequence[list[Block]]) -> tuple[str, ...]:
    blocks = list(chain(*lists))
    taken = {(line.index, line.start) for block in blocks for line in _lines_of(block)}
    paragraphs = {index for index, _ in taken}
    far = _unrepeated(
        (line for line in chain(*stories) if line.index not in paragraphs and _is_reference(line)), blocks
    )
    near = [
        line
        for lines in stories
        for listed in lists
        if lines and listed[0].lines[0].paragraph.story == lines[0].paragraph.story
        for line in _surroundings(listed, Outline(lines), taken)
    ]
    beside = _unrepeated(sorted(near, key=lambda line: (line.index, line.start)), blocks)
    named = set(far)
    return (*_of_references(name, far), *_of_lines(name, [text for text in beside if text not in named]))


def _of_references(name: str, texts: list[str]) -> Iterator[str]:
    if texts:
        what = f"a reference outside any list, {_quoted(texts[0])}, which was"
        if len(texts) > 1:
            what = f"{len(texts)} references outside any list, from {_quoted(texts[0])} on, which were"
        yield f"{name} seems to have {what} not read. Put the heading “References” above any that you need."


def _of_lines(name: str, texts: list[str]) -> Iterator[str]:
    if texts:
        quoted = ", ".join(map(_quoted, texts[:_QUOTED]))
        more = f" and {len(texts) - _QUOTED} more" if texts[_QUOTED:] else ""
        what, which = ("lines", "any is") if texts[1:] else ("a line", "it is")
        yield (
            f"{name} has {what} in or beside its list that {'were' if texts[1:] else 'was'} left out: {quoted}{more}. "
            f"If {which} a reference, pick the list’s paragraphs in the app."
        )


def _quoted(text: str) -> str:
    return f"“{' '.join(text[:_COMPARED].split())}{'…' * (len(text) > _COMPARED)}”"


def _lines_of(block: Block) -> list[Line]:
    lines = [*block.lines, *block.annotation, *block.aside]
    return [*lines, *(line.label_line for line in lines if line.label_line)]


def _surroundings(blocks: list[Block], outline: Outline, taken: set[tuple[int, int]]) -> Iterator[Line]:
    """What was left out between a list's entries, above them and below them."""
    lines = outline.lines
    firsts = [outline.position(block.lines[0]) for block in blocks]
    last = max(map(outline.position, _lines_of(blocks[-1])))
    for start, end in pairwise(firsts):
        yield from (
            line for line in lines[start + 1 : end] if (line.index, line.start) not in taken and _may_be_lost(line)
        )
    yield from _above(lines[max(0, firsts[0] - _NEAR) : firsts[0]][::-1], taken)
    yield from _below(lines[last + 1 : last + 1 + _NEAR], taken)


def _may_be_lost(line: Line) -> bool:
    """Subheadings are passed over."""
    return _is_cited(line) or not (
        line.is_formatted_apart or is_bare_phrase(line) or _is_scrap(line) or headings.is_section(line.text)
    )


def _above(upwards: Sequence[Line], taken: set[tuple[int, int]]) -> Iterator[Line]:
    """What is between a list and its heading, and above that only what may be more entries."""
    free = list(takewhile(lambda line: (line.index, line.start) not in taken, upwards))
    # The list's own heading may be that of a part, under one whose first parts were not taken.
    short = takewhile(lambda line: len(line.text) < _LENGTHS.stop // 2, free[_INTRODUCTION:])
    reached = enumerate([*free[:_INTRODUCTION], *short], 1)
    past_heading = max((at for at, line in reached if _is_list_heading(line, is_own=at <= _INTRODUCTION)), default=0)
    yield from (line for line in free[:past_heading] if _is_cited(line) or not (line.is_prose or _is_scrap(line)))
    if past_heading or (free and free[0].stands_out):
        yield from takewhile(
            lambda line: _is_nearly_an_entry(line) and line.likeness >= LIKELY, free[past_heading or 1 :]
        )
    else:
        yield from takewhile(_is_nearly_an_entry, free)


def _is_list_heading(line: Line, *, is_own: bool) -> bool:
    return headings.names_a_list(line.text) and (is_own or (line.stands_out and not headings.is_vague(line.text)))


def _below(lines: Sequence[Line], taken: set[tuple[int, int]]) -> Iterator[Line]:
    """All up to the next heading or the first paragraph of prose, and under a heading only what may be more entries."""
    for at, line in enumerate(lines):
        if (line.index, line.start) in taken or _starts_something_else(line) or len(line.body) >= _LENGTHS.stop:
            break
        if (line.stands_out or line.is_formatted_apart) and not _is_cited(line):
            free = takewhile(lambda other: (other.index, other.start) not in taken, lines[at + 1 :])
            yield from takewhile(_is_nearly_an_entry, free)
            break
        if _is_cited(line) or not _is_scrap(line):
            yield line
        if line.is_prose:
            break


def _is_nearly_an_entry(line: Line) -> bool:
    return _is_cited(line) and not (line.is_prose or _CITING.search(line.shape))


def _starts_something_else(line: Line) -> bool:
    if line.likeness >= LIKELY and line.opening:
        return False
    return headings.is_caption(line.text) or headings.names_what_follows(line.text) or is_career_heading(line)


def _is_scrap(line: Line) -> bool:
    """A heading, a page number, a date or a word count."""
    if line.stands_out or is_stray(line) or headings.names_a_part_of_a_list(line.text):
        return True
    return entry_signs.is_date_alone(line.shape) or is_page_head(line) or not any(map(str.isalpha, line.body))


def _is_cited(line: Line) -> bool:
    if line.paragraph.outline or len(line.body) >= _LENGTHS.stop or headings.is_caption(line.text) or is_stray(line):
        return False
    is_dated = entry_signs.has_date(line.shape) and not entry_signs.is_date_alone(line.shape)
    return (is_dated and len(line.body.split()) > 2) or bool(entry_signs.ADDRESS.search(line.body))


def _unrepeated(lines: Iterable[Line], blocks: Sequence[Block]) -> list[str]:
    """Those that repeat an entry, as a chapter's own short list may, are passed over."""
    found = {line.text: _start(line) for line in lines}
    known = {_start(block.lines[0]) for block in blocks} if found else set()
    return [text for text, start in found.items() if start not in known]


def _is_reference(line: Line) -> bool:
    if len(line.body) not in _LENGTHS or not entry_signs.starts_with_name(shape(line.body[:80])):
        return False
    is_cited = entry_signs.has_date(line.shape) and not entry_signs.is_only_names(line.shape)
    return is_cited and line.opening > 0 and line.likeness >= entry_signs.CERTAIN


def _start(line: Line) -> str:
    return bare(line.body)[:_COMPARED]
