"""citeproc-py's output format for us: strings with marks around styled stretches, and their punctuation."""

import re
from collections.abc import Callable, Iterable
from types import SimpleNamespace

from docxcite.model import StyledText
from docxcite.model.styled_text import STYLES, merge_spans

# Unicode sets these noncharacters aside for a program's own use. Each opening mark is followed by its closing one.
_KINDS = (*STYLES, "quote", "upright")
_OPEN = {kind: chr(0xFDD0 + 2 * n) for n, kind in enumerate(_KINDS)}
_CLOSE = {kind: chr(ord(mark) + 1) for kind, mark in _OPEN.items()}
_OPENING, _CLOSING = "".join(_OPEN.values()), "".join(_CLOSE.values())
MARKS = _OPENING + _CLOSING
_MARK = re.compile(f"([{MARKS}])")
_AFTER_QUOTE = re.compile(f"([?!]?)({_CLOSE['quote']}[{_CLOSING}]*)([.,]+)")
_ABSORBS = {".": ".?!:;", ",": ",", ";": ";", ":": ":;?!", "?": "?", "!": "!", " ": " \xa0"}


def marked(kind: str) -> Callable[[object], str]:
    return lambda text: f"{_OPEN[kind]}{text}{_CLOSE[kind]}"


FORMATTER = SimpleNamespace(
    preformat=str,
    Italic=marked("italic"),
    Oblique=marked("italic"),
    Bold=marked("bold"),
    Underline=marked("underline"),
    Superscript=marked("superscript"),
    Light=str,
    SmallCaps=str,
    Subscript=str,
)


def unmarked(text: str) -> str:
    return _MARK.sub("", text)


def glue(left: str, right: str) -> str:
    """Join two pieces without doubling the punctuation between them: "Why?" and ". " give "Why? "."""
    last = left.rstrip(_CLOSING)[-1:]
    if last and last in _ABSORBS.get(right[:1], ""):
        return left + right[1:]
    return left + right


def join(pieces: Iterable[object], delimiter: str) -> str:
    text = ""
    for piece in filter(None, pieces):
        text = glue(glue(text, delimiter), str(piece)) if text else str(piece)
    return text


def styled(text: str, quotes: tuple[str, str], punctuation_in_quote: bool) -> StyledText:
    """Turn the marks into spans and real quotation marks."""
    if punctuation_in_quote:
        text = _AFTER_QUOTE.sub(lambda found: (found[1] or found[3]) + found[2], text)
    text = text.replace(_OPEN["quote"], quotes[0]).replace(_CLOSE["quote"], quotes[1])
    depth = dict.fromkeys(_KINDS, 0)
    spans: dict[str, list[tuple[int, int]]] = {style: [] for style in STYLES}
    plain = ""
    for piece in filter(None, _MARK.split(text)):
        if piece in MARKS:
            depth[_KINDS[MARKS.index(piece) % len(_KINDS)]] += 1 if piece in _OPENING else -1
            continue
        for style in STYLES:
            if depth[style] and not (style == "italic" and depth["upright"]):
                spans[style].append((len(plain), len(plain) + len(piece)))
        plain += piece
    return StyledText(plain, *map(merge_spans, spans.values())).strip()
