"""Where a document's reference lists are."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, takewhile

from docxcite.garbage_collector import without_collection
from docxcite.lists import entry_signs, headings
from docxcite.lists.blocks import MAY_GO_ON, Block
from docxcite.lists.endings import has_ended
from docxcite.lists.entries import to_entry
from docxcite.lists.entry_signs import LIKELY, POSSIBLE, Opening
from docxcite.lists.extent import reach, trimmed
from docxcite.lists.interruptions import resumption
from docxcite.lists.lines import Line, read_lines
from docxcite.lists.notes import note_blocks
from docxcite.lists.shapes import shape
from docxcite.lists.splitting import split
from docxcite.lists.unlisted import warn_of_leftovers
from docxcite.model import Entry
from docxcite.read.document import Document, FoundLists

_LOOK_BACK = 12


@without_collection()
def find_lists(document: Document) -> FoundLists:
    stories = [_story(document, story) for story in ("body", "textbox")]
    lists = [blocks for lines in stories for blocks in _lists(lines)]
    if not lists:
        lists = [blocks for story in ("footnote", "endnote") if (blocks := note_blocks(_story(document, story)))]
    lists.sort(key=lambda blocks: blocks[0].lines[0].index)
    entries = [to_entry(block, document.name, number) for number, blocks in enumerate(lists) for block in blocks]
    return FoundLists(entries, warn_of_leftovers(document.name, chain(*stories), chain(*lists)))


def entries_from(document: Document, paragraph_indexes: Iterable[int]) -> list[Entry]:
    lines = read_lines(document, sorted(set(paragraph_indexes)))
    blocks = split(lines) or [Block([line]) for line in lines]
    return [to_entry(block, document.name, 0) for block in blocks]


def _story(document: Document, story: str) -> list[Line]:
    paragraphs = enumerate(document.paragraphs)
    return read_lines(document, (i for i, p in paragraphs if p.story == story and p.region != "contents"))


def _lists(lines: Sequence[Line]) -> list[list[Block]]:
    headed, free = _headed(lines, _is_heading, _is_list_under)
    if not headed and (whole := _whole_text(lines)):
        return [whole]
    if not headed:
        headed, free = _headed(lines, _may_be_heading, _is_plainly_list_under)
    unheaded = [blocks for stretch in free for blocks in _unheaded(stretch, beside_headed=bool(headed))]
    # A short list that adjoins another is a part of the same bibliography.
    adjoins = [0 < number < len(headed) and not stretch for number, stretch in enumerate(free)]
    weighty = [
        blocks
        for number, (heading, blocks) in enumerate(headed)
        if not _is_aside(heading, blocks) or adjoins[number] or adjoins[number + 1]
    ]
    found = [blocks for blocks in weighty + unheaded if not _is_mostly_remarks(blocks)]
    return found or [blocks for _, blocks in headed] + unheaded or _bare_titles(lines)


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
            blocks = _under(line, lines, position + 1)
            if blocks and is_list_under(line, lines[position + 1 : position + 5], blocks):
                headed.append((line, blocks))
                free.append(lines[free_from:position])
                free_from = _position_after(blocks, lines, position)
                while (start := resumption(lines, free_from, blocks)) and (rest := _under(line, lines, start)):
                    blocks += rest
                    free_from = _position_after(rest, lines, start)
    return headed, [*free, lines[free_from:]]


def _under(heading: Line, lines: Sequence[Line], start: int) -> list[Block]:
    end = reach(lines, start, heading)
    blocks = split(lines[start:end])
    kept = trimmed(blocks, headed=True)
    if kept and (start, end) == (1, len(lines)):
        # Where a heading and a list are all there is, an odd last line was meant as an entry too.
        after = next(number for number, block in enumerate(blocks, 1) if block is kept[-1])
        odd = list(takewhile(_is_odd_entry, blocks[after:]))
        if odd and kept[-1].warning == MAY_GO_ON:
            kept[-1].warning = ""
        kept += odd
    return kept


def _is_odd_entry(block: Block) -> bool:
    return not (block.heading or block.lines[0].is_formatted_apart or block.lines[0].is_prose)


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
    possible = sum(map(_may_be_entry, blocks))
    is_enough = possible * 2 >= len(blocks) > 1 and not _is_mostly_remarks(blocks)
    return is_enough and _is_list_under(heading, following, blocks)


def _may_be_entry(block: Block) -> bool:
    return block.likeness >= POSSIBLE or (block.likeness >= 0 and block.lines[0].label_kind == "bracket")


def _bare_titles(lines: Sequence[Line]) -> list[list[Block]]:
    """Numbered or bulleted lines that only a plain heading, late in the document, shows to be references."""
    for position in reversed(range(len(lines) // 3, len(lines))):
        heading = lines[position]
        if _is_heading(heading) and not (headings.is_vague(heading.text) or heading.paragraph.cell):
            under = lines[position + 1 : reach(lines, position + 1, heading)]
            titles = list(takewhile(lambda line: line.label and not (line.is_prose or line.stands_out), under))
            return [[Block([line]) for line in titles]] if len(titles) > 1 and titles[0].number in (None, 1) else []
    return []


def _is_mostly_remarks(blocks: list[Block]) -> bool:
    """Advice on citing, with examples. In an annotated list the remarks come regularly, after each entry."""
    annotated = sum(bool(block.annotation) for block in blocks)
    remarks = sum(len(block.annotation) + (not _may_be_entry(block)) for block in blocks)
    return remarks * 3 > len(blocks) * 2 and annotated < len(blocks) * 0.7


def _position_after(blocks: list[Block], lines: Sequence[Line], position: int) -> int:
    last = (blocks[-1].annotation or blocks[-1].lines)[-1]
    while position < len(lines) and (lines[position].index, lines[position].start) < (last.index, last.end):
        position += 1
    return position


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
        return likely >= least and likely * 2 >= len(blocks[:200]) and not _is_table_of_studies(blocks)
    return starts_at_once or (likely >= 2 and likely * 2 >= len(blocks[:200]))


def _whole_text(lines: Sequence[Line]) -> list[Block]:
    """The entries of a text that is a list and nothing else, however short or loosely typed."""
    sample = lines[:: len(lines) // 50 + 1]
    if sum(line.likeness >= POSSIBLE or line.opening >= Opening.NAME for line in sample) * 3 < len(sample):
        return []
    if reach(lines, 0, lines[0]) < len(lines) if lines else True:
        return []
    blocks = trimmed(split(lines), headed=len(lines) <= 3)
    good = sum(block.likeness >= 3 or (block.likeness >= POSSIBLE and len(blocks) > 1) for block in blocks)
    covered = sum(len(block.lines) + len(block.annotation) for block in blocks)
    return blocks if good * 2 > len(blocks) and covered * 2 >= len(lines) and not _is_table_of_studies(blocks) else []


def _unheaded(lines: Sequence[Line], *, beside_headed: bool) -> Iterator[list[Block]]:
    position = floor = 0
    in_back_matter = False
    while position < len(lines):
        line = lines[position]
        if beside_headed and line.stands_out and (line.paragraph.outline or not in_back_matter):
            in_back_matter = headings.names_what_follows(line.text) or (in_back_matter and line.paragraph.outline > 1)
        if not (_may_start_list(line) or _starts_wrapped_entry(lines, position)):
            position += 1
            continue
        start = position
        while start > max(floor, position - _LOOK_BACK) and _may_precede(lines[start - 1], line):
            start -= 1
        end = max(position + 1, reach(lines, position, None))
        blocks = trimmed(split(lines[start:end]), headed=False)
        above, is_last = lines[start - 1] if start else None, end == len(lines) and not beside_headed
        is_announced = bool(above and headings.mentions_a_list(above.text))
        # The heading of a list at the very end may be in a language that the word lists lack.
        least = 2 if is_announced or (is_last and above and above.is_formatted_apart) else 5 if beside_headed else 3
        if is_last and line.label_kind == "bracket" and line.number == 1:
            blocks = blocks or trimmed(split(lines[position:end]), headed=True)
            if len(blocks) > 1 and all(block.lines[0].label and block.likeness >= POSSIBLE for block in blocks):
                least = 0
        if is_last and above and _closes_an_essay(blocks, lines[-1]):
            least = 0
        if blocks and (not least or _is_list_alone(blocks, least, in_back_matter and not is_announced)):
            yield blocks
        position = floor = end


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
    return likely >= least and likely * 2 >= len(blocks) and not in_back_matter and not _is_table_of_studies(blocks)


def _is_table_of_studies(blocks: list[Block]) -> bool:
    """A table with "Lee et al. (2020)" in one column cites works; it does not list them."""
    firsts = [block.lines[0] for block in blocks[:50]]
    return sum(bool(line.paragraph.cell) and _only_cites(line) for line in firsts) * 2 > len(firsts)


def _only_cites(line: Line) -> bool:
    return (len(line.body) < 45 and not entry_signs.has_imprint(line.shape)) or entry_signs.is_only_names(line.shape)
