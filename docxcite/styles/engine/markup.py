"""What the engine passes around: strings with marks at the ends of styled stretches, and their punctuation."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from docxcite.model import Span, StyledText
from docxcite.model.styled_text import STYLES, merge_spans

# "flipped" is a title's own italics, which turn upright where the whole title is italic.
_KINDS = (*STYLES, *(f"not {style}" for style in STYLES), "flipped", "quote", "own case")
# Unicode sets these noncharacters aside for a program's own use. Each opening mark is followed by its closing one.
OPEN = {kind: chr(0xFDD0 + 2 * n) for n, kind in enumerate(_KINDS)}
CLOSE = {kind: chr(ord(mark) + 1) for kind, mark in OPEN.items()}
_KIND_OF = {mark: kind for kind, mark in OPEN.items()}
_OPENING, _CLOSING = "".join(OPEN.values()), "".join(CLOSE.values())
MARKS = _OPENING + _CLOSING
_MARK = re.compile(f"([{MARKS}])")
_CLOSE_QUOTE = CLOSE["quote"]
_AFTER_QUOTE = re.compile(f"([.?!]?)([{_CLOSING}]*{_CLOSE_QUOTE}[{MARKS}]*)([.,]+)")
_QUOTED = re.compile(
    r"""(?<![\w"'”’)])(?: ["“](?=\S)(?P<double>[^"“”]+)(?<=\S)["”]      # the "real" cost
                        | ['‘](?=[^\s\d])(?P<single>(?:[^'‘’]|(?<=\w)['’](?=\w))+)(?<=\S)['’]  # the 'it's me' effect
                       )(?!\w)""",
    re.VERBOSE,
)
_ABSORBS = {".": ".?!:;", ",": ",", ";": ";", ":": ":;?!", "?": "?", "!": "!", " ": " \xa0"}
"""For a sign, the signs after which it is not printed."""
_FIRST_WORD = re.compile(rf"\A((?:(?!{OPEN['own case']})[{_OPENING}])*)([^\W\d_]+)(?![\w:/]|\.\w\w)")
_INNER_STYLES = {"italic": "flipped", "superscript": "superscript", "subscript": "subscript"}


def marked(kind: str, text: str) -> str:
    return f"{OPEN[kind]}{text}{CLOSE[kind]}"


def unmarked(text: str) -> str:
    return _MARK.sub("", text)


def from_title(title: StyledText) -> str:
    """With its own italic, raised and lowered text, and with quotation marks that can nest as the style's do."""
    text = unmarked(title.text)
    if not title.is_plain and text == title.text:
        edges = sorted({0, len(text), *(at for style in _INNER_STYLES for span in title.spans(style) for at in span)})
        pieces = []
        for start, end in pairwise(edges):
            piece = text[start:end]
            for style, kind in _INNER_STYLES.items():
                if any(first <= start < last for first, last in title.spans(style)):
                    piece = marked(kind, piece)
            pieces.append(piece)
        text = "".join(pieces)
    return _with_quotes_marked(text.strip())


def _with_quotes_marked(text: str) -> str:
    return _QUOTED.sub(lambda found: marked("quote", _with_quotes_marked(found["double"] or found["single"])), text)


def glue(left: str, right: str) -> str:
    """Join two pieces without doubling the punctuation between them: "Why?" and ". " give "Why? "."""
    start = right.lstrip(_OPENING)
    if absorbing := _ABSORBS.get(start[:1]):
        last = left.rstrip(MARKS)[-1:]
        if last and last in absorbing:
            return left + right.replace(start[0], "", 1)
        if last == " " and (start[0] == "," or start[:2] in (".", ". ")):
            return glue("".join(left.rsplit(" ", 1)), right)
    return left + right


def join(pieces: Iterable[str], delimiter: str = "") -> str:
    text = ""
    for piece in pieces:
        if piece:
            text = append(text, delimiter, piece) if text else piece
    return text


def append(text: str, delimiter: str, piece: str) -> str:
    """A piece that brings its own ", " needs no delimiter."""
    return glue(glue(text, delimiter) if delimiter and not piece.startswith((", ", "; ", ". ")) else text, piece)


def with_capital(text: str) -> str:
    """For the start of a note: "Ibid.", but not "EBay" or "Https://"."""
    return _FIRST_WORD.sub(lambda word: word[1] + (word[2].capitalize() if word[2].islower() else word[2]), text)


def with_letters(text: str, letters: Sequence[str]) -> str:
    """`letters` replace the unmarked text's, one for one, except in stretches that keep their own case."""
    pieces, at, kept = [], 0, 0
    for piece in _MARK.split(text):
        if len(piece) == 1 and piece in MARKS:
            kept += (piece in (OPEN["flipped"], OPEN["own case"])) - (piece in (CLOSE["flipped"], CLOSE["own case"]))
            pieces.append(piece)
        else:
            pieces.append(piece if kept else "".join(letters[at : at + len(piece)]))
            at += len(piece)
    return "".join(pieces)


def styled(text: str, quotes: Sequence[str], punctuation_in_quote: bool) -> StyledText:
    """Turn the marks into spans and real quotation marks. `quotes` has the outer pair and then the inner one."""
    if punctuation_in_quote and _CLOSE_QUOTE in text:
        text = _AFTER_QUOTE.sub(_inside_the_quote, text)
    spans: dict[str, list[Span]] = {style: [] for style in STYLES}
    pieces: list[str] = []
    opened: list[str] = []
    at = 0
    for piece in filter(None, _MARK.split(text)):
        if piece in MARKS:
            kind = _KINDS[MARKS.index(piece) % len(_KINDS)]
            if piece in _KIND_OF:
                opened.append(kind)
            is_inner = opened.count("quote") % 2 == 0
            if piece not in _KIND_OF and kind in opened:
                del opened[-1 - opened[::-1].index(kind)]
            if kind != "quote":
                continue
            piece = quotes[2 * is_inner + (piece == _CLOSE_QUOTE)]
        for style in _styles_in_force(opened):
            spans[style].append((at, at + len(piece)))
        pieces.append(piece)
        at += len(piece)
    return StyledText("".join(pieces), *(merge_spans(each) if each else () for each in spans.values())).strip()


def _inside_the_quote(found: re.Match[str]) -> str:
    """The sign goes before the first closing quotation mark, and a title's own "?" does for it."""
    own, marks, signs = found.groups()
    before, quote, after = marks.partition(_CLOSE_QUOTE)
    return own + before + ("" if own in ("?", "!") else signs.lstrip(own)) + quote + after


def _styles_in_force(opened: Sequence[str]) -> set[str]:
    styles: set[str] = set()
    for kind in opened:
        if kind == "flipped":
            styles ^= {"italic"}
        elif kind in STYLES:
            styles.add(kind)
        else:
            styles.discard(kind.removeprefix("not "))
    return styles
