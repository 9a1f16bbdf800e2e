"""Numbers that look like citations: indexes, intervals, steps, equation numbers, powers and typed footnote marks."""

import re
from collections import defaultdict
from collections.abc import Sequence

from docxcite.model.text import fold
from docxcite.word.citations.model import Citation
from docxcite.word.citations.prose import BLANK, Passage
from docxcite.word.citations.vocabulary import LABELS

_LAST_WORD = re.compile(r"([^\W\d_]+)\.?\s*$")
_OPERATOR = re.compile(r"[=∈∉⊂⊆×*+<>≤≥±]\s*$")
_VARIABLE = re.compile(r"(?<![\w'’.-])(?:[A-Za-zα-ω]|\w+_\w+|[a-z]+[A-Z]\w*)$")
_LETTERED = re.compile(r"(?i:vitamin|hepatitis|influenza|type|group) [A-Z]$")
_ELEMENT = re.compile(r"(?<![\w.])(?:[A-Z]|Sr|Cs|Co|Ra|Pu|Pb|Fe|Ca|Cl|Zn)$")
_INTERVAL = re.compile(
    r"""(?:\b(?:interval|range|ranges|scale|vector|array|matrix|shape|size|CI|IQR|intervall|bereich|intervalo|rango
        |интервал\w*|диапазон\w*|отрез\w+)(?:\s(?:of|is|de|von))?|区间|范围)[\s:,]*$""",
    re.VERBOSE | re.IGNORECASE,
)
_MEASURE = re.compile(r"(?<![\w.-])(?!(?:19|20)\d\d\b)\d[\d.,]*\s?%?\s*$")
_NUMBER_WORDS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"]
_OPENS_A_STEP = re.compile(r"(?:^|[:;,，：；、。]|\b(?:and|or|und|oder|y|e|и))\s*$")
_UNIT = re.compile(
    r"""(?:(?<![^\W\d_])(?:[kcmdµμn]?m|ft|mi|yd|sec|ms|ha|kg|[кcсм]?м|sin|cos|tan|log|[Cc]hi|eta|ηp|[^\W\d_])
        |\d\s?in|\)(?<=[\d+-].\)))$""",
    re.VERBOSE,
)
_AFFILIATION_REACH = 12


def _before(passage: Passage, citation: Citation) -> str:
    return passage.text[max(0, citation.start - 40) : citation.start]


def is_mathematics(passage: Passage, citation: Citation) -> bool:
    """For square brackets: x[1], a range [1, 5], or a median with its quartiles."""
    before = _before(passage, citation)
    if any(start <= citation.start + 1 < end for start, end in passage.paragraph.text.superscript):
        return False
    if passage.is_code or _OPERATOR.search(before) or (_VARIABLE.search(before) and not _LETTERED.search(before)):
        return True
    if passage.text[citation.end :].lstrip()[:1] in ("=", "×") or _is_equation_number(passage, citation):
        return True
    written = re.findall(r"\d+", passage.text[citation.start : citation.end])
    measured = _MEASURE.search(before) and (passage.paragraph.cell or not citation.sure)
    return bool((len(written) > 1 and _INTERVAL.search(before)) or (measured and len(written) == 2))


def is_counting(passage: Passage, citation: Citation) -> bool:
    """For round brackets: "(1) first, (2) second", "Eq. (3)", "five (5)", "12 (40)" and "F(1, 51)"."""
    before, after = _before(passage, citation), passage.text[citation.end : citation.end + 3]
    if any(start <= citation.start + 1 < end for start, end in passage.paragraph.text.superscript):
        return False
    if is_mathematics(passage, citation) or not before.strip() or before[-1].isdigit():
        return True
    if follows_measure(passage, citation) and (passage.paragraph.cell or not citation.sure or after[:1] != "."):
        return True
    word = fold(found[1]) if (found := _LAST_WORD.search(before)) else ""
    number = int(citation.items[0].label)
    if word in LABELS - {"study", "model", "models", "group", "article", "book", "year", "years", "example"}:
        return True
    if word[-1:] == "式" or _NUMBER_WORDS[number - 1 : number] == [word]:
        return True
    if re.search(r"(?i:\beq\w*\.?|formul\w+)\s*\(\d+\)(?:\s*(?:,|and|to|[-–])\s*(?:\(\d+\))?)+$", before):
        return True
    return len(citation.items) == 1 and after.strip()[:1].isalpha() and _is_step(passage, citation, number)


def follows_measure(passage: Passage, citation: Citation) -> bool:
    """In "40% (12)", the 12 may be a count."""
    return bool(_MEASURE.search(_before(passage, citation)))


def _is_step(passage: Passage, citation: Citation, number: int) -> bool:
    if _OPENS_A_STEP.search(_before(passage, citation)):
        return True
    following = re.search(rf"\({number + 1}\)\s*[^\W\d_]", passage.text[citation.end :])
    return bool(following and _OPENS_A_STEP.search(passage.text[: citation.end + following.start()][-10:]))


def _is_equation_number(passage: Passage, citation: Citation) -> bool:
    before = passage.text[: citation.start]
    if passage.text[citation.end :].strip(" \t."):
        return False
    return (before.rstrip(" \t,.").endswith(BLANK) and "http" not in passage.paragraph.text.text) or (
        "=" in before and before.endswith(("\t", "   "))
    )


def is_power(passage: Passage, citation: Citation) -> bool:
    """For raised numbers: 10³, m², R², ¹³C, and a mark that opens a line."""
    before, after = _before(passage, citation), passage.text[citation.end : citation.end + 1]
    if not before.strip() or before[-1] in "\n\t" or (after.isalpha() and after.isascii() and not before[-1].isalpha()):
        return not (before[-1:] in (".", ",") and after.isalpha())
    if before[-1].isdigit():
        return not re.search(r"(?:\b(?:19|20)\d\d|[^\W\d_]{2}-?\d+)$", before)
    if before[-1] in "-−⁻" or passage.is_code:
        return True
    if _LETTERED.search(before):
        return False
    if len(citation.items) == 1 and _ELEMENT.search(before):
        return True
    small = len(citation.items) == 1 and int(citation.items[0].label) <= 4
    return small and bool(_UNIT.search(before)) and not before[-1] > "\u2e80"


def typed_marks(passages: Sequence[Passage]) -> dict[int, set[str]]:
    """By paragraph, the raised numbers that a line just below explains: affiliations and notes under a table."""
    marks: dict[int, set[str]] = defaultdict(set)
    for at, passage in enumerate(passages):
        text = passage.text
        raised = [(start, text[start:end].strip()) for start, end in passage.paragraph.text.superscript]
        if passage.is_note or not raised or text[: raised[0][0]].strip() or not raised[0][1].isdecimal():
            continue
        if not re.search(r"[^\W\d_]{3}", text):
            continue
        numbers = {number for _, number in raised}
        table = next((p.paragraph.cell[0] for p in reversed(passages[max(0, at - 6) : at]) if p.paragraph.cell), None)
        for distance, earlier in enumerate(reversed(passages[max(0, at - 2000) : at])):
            cell = earlier.paragraph.cell
            if (cell and cell[0] == table) or (distance < _AFFILIATION_REACH and _is_byline(earlier)):
                marks[earlier.index] |= numbers
            elif distance >= _AFFILIATION_REACH:
                break
        marks[passage.index] |= numbers
    return marks


def _is_byline(passage: Passage) -> bool:
    words = re.findall(r"[^\W\d_]{2,}", passage.text)
    return sum(word.islower() for word in words) <= len(words) / 3
