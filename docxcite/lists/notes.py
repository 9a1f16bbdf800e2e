"""Full references in footnotes and endnotes, for documents that have no list."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from docxcite.lists import entry_signs
from docxcite.lists.blocks import Block
from docxcite.lists.entry_signs import LIKELY, POSSIBLE, Opening
from docxcite.lists.lines import Line
from docxcite.lists.shapes import AND, ET_AL
from docxcite.lists.splitting import split
from docxcite.lists.words import leading_phrase
from docxcite.text.years import ANY_YEAR

_FACTS_IN_BRACKETS = re.compile(
    rf"""\([^()]{{2,80}}[:,][^()]{{0,80}}{ANY_YEAR}\)       # Ann Lee, A Title (London: Press, 2020), 12.
      | ".{{0,120}}\d[ ]\((?:\w+\.?[ ])?{ANY_YEAR}\)        # Ann Lee, "A Title," Journal 3 (2020): 12.
      | ^[^,()]{{5,60}},[ ][A-Z][^()]{{3,150}}              # Ann Lee, A Title
        \([A-Z][^(),]{{2,40}}[ ]{ANY_YEAR}\)[ \d-]*\.?$     #   (Press 2020) 12.
      | '[ ][(\[]{ANY_YEAR}[)\]][ ]\d                       # 'A Title' (2020) 3 Journal 12.
    """,
    re.VERBOSE,
)
_GIVEN_NAME_FIRST = re.compile(rf"[A-Z][\w.'-]+(?: (?:[a-z]{{2,3}} )?[A-Z][\w.'-]*){{1,3}}(?:,|:| {AND} | {ET_AL})")
_CLAUSE = re.compile(r"(?<=[;.,:]) +|(?<=[.]\") +")
_SHORTEST = 35


def note_blocks(lines: Sequence[Line]) -> list[Block]:
    """The references in one kind of note. "Ibid., 12" and "Lee, Title, 12" only point back, and are left out."""
    notes = [list(group) for _, group in groupby(lines, lambda line: line.paragraph.note)]
    found = [list(_references(note)) for note in notes]
    full = sum(map(bool, found))
    if full < 3 and full * 2 < len(notes):
        return []  # a work named in passing does not make a list
    if full >= len(notes) * 0.7:  # the notes are the list, so even its poorest entries count
        for note, blocks in zip(notes, found, strict=True):
            if not blocks and not note[0].is_prose and not _points_back(note[0]):
                blocks.append(Block(note))
    return [block for blocks in found for block in blocks]


def _points_back(line: Line) -> bool:
    is_undated = not (entry_signs.has_date(line.shape) or entry_signs.ADDRESS.search(line.shape))
    return bool(leading_phrase(line.body, "same_author", "ibid", "see")) or is_undated


def _references(note: list[Line]) -> Iterator[Block]:
    for block in split(note):
        if len(block.lines) > 1 and block.likeness >= LIKELY:
            yield block
            continue
        for line in (*block.lines, *block.annotation):
            yield from (Block([part]) for part in _parts(line) if _is_full(part))


def _parts(line: Line) -> Iterator[Line]:
    """A note's text, cut after each "see" and at each semicolon between two works."""
    offset = len(line.text) - len(line.body)
    cuts = [(0, 0)]
    for at in (0, *(clause.end() for clause in _CLAUSE.finditer(line.shape))):
        if at < cuts[-1][1] - offset:
            continue
        if length := leading_phrase(line.body[at : at + 60], "see"):
            rest = line.body[at + length : at + length + 5]
            cuts.append((offset + at, offset + at + length + len(rest) - len(rest.lstrip(" .,:"))))
        elif line.shape[max(0, at - 4) : at].rstrip().endswith(";") and _starts_a_work(line, cuts[-1][1], offset + at):
            cuts.append((offset + line.shape.rindex(";", 0, at), offset + at))
    for (_, start), (end, _) in pairwise([*cuts, (len(line.text), 0)]):
        part = line.part(start, start + len(line.text[start:end].rstrip(" ;,")))
        if part.body:
            yield part


def _starts_a_work(line: Line, start: int, at: int) -> bool:
    """Semicolons also stand between authors, and before a volume."""
    rest, before = line.part(at, at + 400), line.text[max(start, at - 400) : at]
    is_named = rest.opening > 0 or bool(_GIVEN_NAME_FIRST.match(rest.shape))
    return is_named and any(map(str.isdigit, before)) and before.count("(") <= before.count(")")


def _is_full(line: Line) -> bool:
    shaped = line.shape
    has_facts = bool(_FACTS_IN_BRACKETS.search(shaped[:1200]))
    if not has_facts and (len(shaped) < _SHORTEST - 20 * ("¤" in shaped) or entry_signs.is_only_names(shaped)):
        return False
    is_named = line.opening >= Opening.MAYBE_NAME or bool(_GIVEN_NAME_FIRST.match(shaped)) or shaped[0] == '"'
    if has_facts and is_named and line.likeness >= -1:
        return True
    points = line.likeness + (2 * is_named if not line.opening else 0) + 2 * has_facts
    is_dated = entry_signs.has_date(shaped) or bool(entry_signs.ADDRESS.search(shaped))
    return is_dated and points >= LIKELY + (0 if is_named else 1) and line.likeness >= POSSIBLE - 2 * is_named
