"""Where a document's reference lists are."""

from collections.abc import Callable, Iterable, Sequence

from docxcite.garbage_collector import without_collection
from docxcite.lists import entry_signs, headings
from docxcite.lists.bare_titles import bare_titles, part_between_lists, titles_before_a_list
from docxcite.lists.blocks import Block
from docxcite.lists.careers import without_careers
from docxcite.lists.composites import separate_works
from docxcite.lists.entries import to_entry
from docxcite.lists.entry_signs import LIKELY, POSSIBLE, Opening
from docxcite.lists.extent import reach, trimmed
from docxcite.lists.interruptions import resumption
from docxcite.lists.lines import Line, read_lines
from docxcite.lists.notes import note_blocks
from docxcite.lists.outline import Outline
from docxcite.lists.splitting import split
from docxcite.lists.stretches import blocks_under, is_mostly_remarks, is_table_of_studies, may_be_entry, position_after
from docxcite.lists.unheaded import unheaded_lists
from docxcite.lists.unlisted import warn_of_leftovers
from docxcite.model import Entry
from docxcite.read.document import Document, FoundLists


@without_collection()
def find_lists(document: Document) -> FoundLists:
    stories = [_story(document, story) for story in ("body", "textbox")]
    lists = [blocks for lines in stories for blocks in _lists(lines)]
    lists = [list(separate_works(blocks)) for blocks in lists]
    if not lists:
        lists = [blocks for story in ("footnote", "endnote") if (blocks := note_blocks(_story(document, story)))]
    lists.sort(key=lambda blocks: blocks[0].lines[0].index)
    entries = [to_entry(block, document.name, number) for number, blocks in enumerate(lists) for block in blocks]
    return FoundLists(entries, warn_of_leftovers(document.name, stories, lists))


def entries_from(document: Document, paragraph_indexes: Iterable[int]) -> list[Entry]:
    lines = read_lines(document, sorted(set(paragraph_indexes)))
    blocks = split(lines) or [Block([line]) for line in lines]
    return [to_entry(block, document.name, 0) for block in separate_works(blocks)]


def _story(document: Document, story: str) -> list[Line]:
    paragraphs = enumerate(document.paragraphs)
    return read_lines(document, (i for i, p in paragraphs if p.story == story and p.region != "contents"))


def _lists(lines: Sequence[Line]) -> list[list[Block]]:
    outline = Outline(lines)
    headed, free = _headed(lines, _is_heading, _is_list_under)
    if not headed and (whole := _whole_text(lines)):
        return without_careers([whole], outline, headed=False)
    if not headed:
        headed, free = _headed(lines, _may_be_heading, _is_plainly_list_under)
    unheaded = [
        blocks
        for number, stretch in enumerate(free)
        for blocks in unheaded_lists(stretch, outline, beside_headed=bool(headed), after_headed=number > 0)
    ]
    unheaded = without_careers(unheaded, outline, headed=False)
    # A short list that adjoins another is a part of the same bibliography.
    adjoins = [0 < number < len(headed) and not stretch for number, stretch in enumerate(free)]
    weighty = [
        blocks
        for number, (heading, blocks) in enumerate(headed)
        if not _is_aside(heading, blocks) or adjoins[number] or adjoins[number + 1]
    ]
    weighty = without_careers(weighty, outline, headed=True)
    found = [blocks for blocks in weighty + unheaded if not is_mostly_remarks(blocks)]
    if found and not unheaded:
        for number, stretch in enumerate(free[:-1]):
            titles = titles_before_a_list(stretch, outline) or (part_between_lists(stretch, outline) if number else [])
            found += [titles] if titles else []
    return found or [blocks for _, blocks in headed] + unheaded or bare_titles(outline)


def _is_heading(line: Line) -> bool:
    return headings.names_a_list(line.text)


def _may_be_heading(line: Line) -> bool:
    return (line.stands_out or " " not in line.text) and headings.mentions_a_list(line.text)


def _headed(
    lines: Sequence[Line],
    is_heading: Callable[[Line], bool],
    is_list_under: Callable[[Line, Sequence[Line], list[Block]], bool],
) -> tuple[list[tuple[Line, list[Block]]], list[Sequence[Line]]]:
    """The lists with their headings, and the stretches between them."""
    headed, free, free_from = [], [], 0
    for position, line in enumerate(lines):
        if position >= free_from and len(line.text) <= headings.LONGEST and is_heading(line):
            blocks = blocks_under(line, lines, position + 1)
            if blocks and is_list_under(line, lines[position + 1 : position + 5], blocks):
                headed.append((line, blocks))
                free.append(lines[free_from:position])
                free_from = position_after(blocks, lines, position)
                while (start := resumption(lines, free_from, blocks)) and (rest := blocks_under(line, lines, start)):
                    blocks += rest
                    free_from = position_after(rest, lines, start)
    return headed, [*free, lines[free_from:]]


def _is_aside(heading: Line, blocks: list[Block]) -> bool:
    """ "Sources:" under a table, or "Resources" in a plan, is no second list."""
    likely = sum(block.likeness >= LIKELY for block in blocks[:20])
    if headings.is_vague(heading.text):
        return likely < (3 if heading.text.endswith(":") else 1 if len(blocks) > 4 else 2)
    return (
        not likely
        and not any(entry_signs.ADDRESS.search(block.lines[0].text) for block in blocks[:3])
        and len(blocks) < 3
    )


def _is_plainly_list_under(heading: Line, following: Sequence[Line], blocks: list[Block]) -> bool:
    possible = sum(map(may_be_entry, blocks))
    is_enough = possible * 2 >= len(blocks) > 1 and not is_mostly_remarks(blocks)
    return is_enough and _is_list_under(heading, following, blocks)


def _is_list_under(heading: Line, following: Sequence[Line], blocks: list[Block]) -> bool:
    """ "Literature" also heads chapters, and "Reference" columns of tables."""
    likely = sum(block.likeness >= LIKELY for block in blocks[:200])
    first = blocks[0].lines[0]
    if not likely and heading.number and (first.label_kind, first.number) == (heading.label_kind, heading.number + 1):
        return False  # two items of an outline
    starts_at_once = any(line.index == first.index and not line.is_prose for line in following)
    starts_at_once = starts_at_once or (first.label_line is not None and first.number == 1)
    if heading.paragraph.cell and not heading.paragraph.outline:
        least = 2 if headings.is_vague(heading.text) else 1
        return likely >= least and likely * 2 >= len(blocks[:200]) and not is_table_of_studies(blocks)
    return starts_at_once or (likely >= 2 and likely * 2 >= len(blocks[:200]))


def _whole_text(lines: Sequence[Line]) -> list[Block]:
    """The entries of a text that is a list and nothing else, however short or loosely typed."""
    sample = lines[:: len(lines) // 50 + 1]
    if sum(map(_may_be_listed, sample)) * 3 < len(sample):
        return []
    if reach(lines, 0, lines[0]) < len(lines) if lines else True:
        return []
    blocks = trimmed(split(lines), headed=len(lines) <= 3)
    good = sum(block.likeness >= 3 or (block.likeness >= POSSIBLE and len(blocks) > 1) for block in blocks)
    covered = sum(len(block.lines) + len(block.annotation) for block in blocks)
    return blocks if good * 2 > len(blocks) and covered * 2 >= len(lines) and not is_table_of_studies(blocks) else []


def _may_be_listed(line: Line) -> bool:
    if len(line.text) > entry_signs.LONG_ENTRY * 2 and not line.opening:
        return False  # weighing a long paragraph is slow
    return line.likeness >= POSSIBLE or line.opening >= Opening.NAME
