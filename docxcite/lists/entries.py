"""Blocks of lines as finished entries."""

import re
from collections.abc import Sequence
from dataclasses import replace

from docxcite.files import limits
from docxcite.lists import entry_signs
from docxcite.lists.blocks import MAY_BE_NO_REFERENCE, Block
from docxcite.lists.endings import is_cut_name
from docxcite.lists.lines import Line
from docxcite.lists.words import leading_phrase
from docxcite.model import Entry, StyledText
from docxcite.text.lexicon import word_set
from docxcite.text.years import ANY_YEAR

_PARTS = re.compile(r"[A-Za-z¤)\"'][.,;:]\"? | \"")
_YEAR_IN_A_SENTENCE = re.compile(rf"{ANY_YEAR} [a-z]{{2}}")  # In 2019 tides rose
_SPACES = re.compile("[\t\r]")


def to_entry(block: Block, source: str, list_number: int) -> Entry:
    first = block.lines[0]
    lines = [first.label_line, *block.lines] if first.label_line else block.lines
    text = first.styled if len(lines) == 1 else _joined(lines)
    if len(text.text) > limits.ENTRY_CHARACTERS:
        raise limits.too_long(text.text, "entry", limits.ENTRY_CHARACTERS, source)
    if "\t" in text.text or "\r" in text.text:
        text = replace(text, text=_SPACES.sub(" ", text.text))
    start = block.mark or len(first.text) - len(first.body)
    start += len(first.label_line.text) + 1 if first.label_line else 0
    return Entry(
        text,
        source,
        block.label or ("" if first.label_kind in ("bullet", "dash", "word") else first.label),
        start,
        _annotation([*block.annotation, *block.aside]) if block.annotation or block.aside else "",
        tuple([line.place for line in lines]),
        list_number,
        block.warning or (MAY_BE_NO_REFERENCE if _is_unlike_a_reference(block) else ""),
    )


def _is_unlike_a_reference(block: Block) -> bool:
    first, likeness = block.lines[0], block.likeness
    if block.label:
        return False
    if not (first.opening or first.label) and _reads_as_prose(block):
        return True
    if likeness > entry_signs.POSSIBLE:
        return False
    if likeness > 0 and (first.opening or first.label or entry_signs.ADDRESS.search(block.lines[-1].text)):
        return False
    if likeness < 0 or entry_signs.starts_as_sentence(first.body):
        return True
    # "Ann Lee, interview, 3 May 2018" has a date and several parts. A number shows that its author meant an entry.
    has_parts = len(_PARTS.findall(first.shape)) > 1
    return not (
        (has_parts and entry_signs.has_date(first.shape) and not _YEAR_IN_A_SENTENCE.search(first.shape))
        or first.number
    )


def _reads_as_prose(block: Block) -> bool:
    """Dates, numbers and addresses make an entry likely, but sentences have them too."""
    text, shaped = " ".join(line.body for line in block.lines), " ".join(line.shape for line in block.lines)
    is_sentence = entry_signs.may_be_citing_prose(shaped) or entry_signs.is_one_sentence(text, shaped)
    return is_sentence or bool(leading_phrase(text, "thanks"))


def _annotation(lines: Sequence[Line]) -> str:
    ordered = sorted(lines, key=lambda line: (line.index, line.start))
    return "\n".join(f"{line.label_line.text} {line.text}" if line.label_line else line.text for line in ordered)


def _joined(lines: Sequence[Line]) -> StyledText:
    parts = [lines[0].styled]
    in_address = False
    for before, line in zip(lines, lines[1:], strict=False):  # noqa: RUF007
        last_word = before.text.rsplit(maxsplit=1)[-1]
        in_address = bool(entry_signs.ADDRESS.search(last_word)) or (in_address and last_word == before.text)
        if line.label_line is before or not _is_broken_word(before, line, in_address):
            parts.append(StyledText(" "))
            in_address = False
        parts.append(line.styled)
    joined = StyledText.join(parts)
    return replace(joined, italic=_bridged(joined, joined.italic), underline=_bridged(joined, joined.underline))


def _is_broken_word(before: Line, line: Line, in_address: bool) -> bool:
    if before.paragraph.runs_on and before.index != line.index:
        return before.end == len(before.paragraph.text) and line.start == 0
    last, word = before.text[-1], line.text.split(maxsplit=1)[0]
    if in_address:
        is_plain_rest = (word[0].islower() or word[0].isdigit()) and word not in word_set("cannot_end")
        is_plain_rest = (
            is_plain_rest and word.rstrip(":") not in word_set("cannot_start") and not entry_signs.ADDRESS.match(word)
        )
        return (
            last in "-_=%?&"
            or bool(entry_signs.REST_OF_ADDRESS.match(word))
            or (is_plain_rest and (word == line.text or (last in "/." and word.endswith((".", "/")))))
        )
    if word[0] in ",.;:" and not word[1:2].isalpha():
        return True
    if line.shape[:1].islower() and is_cut_name(before, line):
        return True
    if last in "-‐–" and before.text[-2:-1].isalnum():
        return word not in ("and", "or", "und", "oder", "bzw.", "en")  # pre- and post-war
    return last >= "\u3000" and word[0] >= "\u3000" and last < "\uac00"  # Chinese and Japanese have no spaces


def _bridged(text: StyledText, spans: tuple[tuple[int, int], ...]) -> tuple[tuple[int, int], ...]:
    """A title that runs over two lines is one stretch of italics."""
    bridged = list(spans[:1])
    for start, end in spans[1:]:
        if text.text[bridged[-1][1] : start] == " ":
            bridged[-1] = (bridged[-1][0], end)
        else:
            bridged.append((start, end))
    return tuple(bridged)
