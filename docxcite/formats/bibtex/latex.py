"""Unicode text as LaTeX, beside the way back, which `text.latex` knows."""

import re
import unicodedata

from docxcite.text.latex import ACCENTS, LETTERS, from_verbatim, has_german_shorthands, to_unicode

__all__ = ["from_verbatim", "to_latex", "to_protected_title", "to_unicode", "to_verbatim", "with_formulas"]

_ESCAPES = (
    {character: f"\\{character}" for character in "&%$#_"}
    | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}", "\\": r"\textbackslash{}"}
    | {"~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
)
_SPECIAL = re.compile(r"[&%$#_{}\\~^]|(?P<ligature>[-`'])(?=(?P=ligature))|[!?](?=`)")
_NOT_ASCII = re.compile(r"(?<![-–—])[–—](?![-–—])|[À-žẀ-ỹ](?![\u0300-\u036f])|[A-Za-z][\u0300-\u036f]+")
_LETTER_COMMANDS = {letter: f"{{\\{name}}}" for name, letter in LETTERS.items()} | {"–": "--", "—": "---"}
_ACCENT_COMMANDS = {mark: name for name, mark in ACCENTS.items() if name != "k"}  # \k needs another font encoding
_IN_FORMULAS = """
    alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau varphi chi psi omega
    Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega le ge ne approx sim infty
"""
_FORMULAS = {to_unicode(f"\\{name}"): f"{{$\\{name}$}}" for name in _IN_FORMULAS.split()}
_GREEK_WORD = re.compile("[Ά-ώ]{3}")
_WORD = re.compile(r"(\w+(?:['’]\w+)?)")
_SMALL_IN_TITLES = re.compile("about|above|across|after|against|along|among|around|before|be[a-z]{4,5}|during|over|"
                              "from|into|through|towards?|under|upon|versus|with|within|without")  # fmt: skip


def to_verbatim(text: str) -> str:
    return " ".join(text.split()).replace("{", "%7B").replace("}", "%7D").replace("\\", "%5C")


def to_latex(text: str, *, accents: bool = True) -> str:
    """LaTeX that prints the text. With `accents`, they are spelled out, as BibTeX needs for sorting and initials."""
    latex = _SPECIAL.sub(lambda special: _ESCAPES.get(special[0]) or special[0] + "{}", " ".join(text.split()))
    latex = _with_plain_quotes(latex)
    if not accents or latex.isascii():
        return latex
    return _NOT_ASCII.sub(lambda letter: _spelled_out(letter[0]), unicodedata.normalize("NFC", latex))


def with_formulas(latex: str) -> str:
    """pdfLaTeX stops at the "β" and "≥" of "TGF-β ≥ 5". Greek text needs a Greek font in any case."""
    return latex if latex.isascii() or _GREEK_WORD.search(latex) else latex.translate(str.maketrans(_FORMULAS))


def _with_plain_quotes(latex: str) -> str:
    """So that none is taken for an umlaut."""
    return re.sub(r'(?<!\\)"', '{"}', latex) if has_german_shorthands(latex) else latex


def _spelled_out(letter: str) -> str:
    if letter in _LETTER_COMMANDS:
        return _LETTER_COMMANDS[letter]
    apart = unicodedata.normalize("NFD", letter)
    base, accent = apart[0], _ACCENT_COMMANDS.get(apart[1:])
    if not accent or not base.isascii():
        return letter
    return f"{{\\{accent}{{{base}}}}}" if accent.isalpha() else f"{{\\{accent}{base}}}"


def to_protected_title(text: str, *, accents: bool = True) -> str:
    """With braces around the capitals that a style must not lower: "DNA", and any in a title in sentence case."""
    pieces = _WORD.split(unicodedata.normalize("NFC", " ".join(text.split())))
    words = pieces[1::2]
    sentence_case = any(len(word) > 3 and word.islower() and not _SMALL_IN_TITLES.fullmatch(word) for word in words)
    shouted = text.isupper() and len(words) > 2
    result = []
    for index, piece in enumerate(pieces):
        # The bars keep the spaces at the ends of a piece.
        latex = to_latex(f"|{piece}|", accents=accents)[1:-1]
        is_name = piece[1:] != piece[1:].lower() or (sentence_case and index > 1 and piece[:1].isupper())
        result.append(f"{{{latex}}}" if index % 2 and is_name and not shouted else latex)
    return _with_plain_quotes("".join(result))
