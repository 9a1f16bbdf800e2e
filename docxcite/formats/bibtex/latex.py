"""LaTeX to plain Unicode text, and back."""

import functools
import re
import unicodedata

from docxcite.formats.values import tidy

_ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307",
    '"': "\u0308", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323", "c": "\u0327", "k": "\u0328",
    "b": "\u0331",
}  # fmt: skip
_LETTERS = {
    "ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ",
    "aa": "å", "AA": "Å", "i": "ı", "j": "ȷ",
}  # fmt: skip
_GREEK = """
    alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon
    phi chi psi omega
"""
_FONT_SWITCHES = "it em bf sc rm sf tt sl itshape bfseries scshape upshape relax protect small"
_SYMBOL_LIST = """
    dh ð DH Ð dj đ DJ Đ th þ TH Þ ng ŋ NG Ŋ S § P ¶ dag † ddag ‡ pounds £ euro € copyright © ldots … dots …
    endash – emdash — backslash \\ asciitilde ~ asciicircum ^ braceleft { braceright } lbrace { rbrace } less <
    greater > bar | underscore _ dollar $ percent % ampersand & quotesingle ' quotedbl " quoteleft ‘ quoteright ’
    quotedblleft “ quotedblright ” quotedblbase „ glqq „ grqq “ guillemotleft « guillemotright » guillemetleft «
    guillemetright » exclamdown ¡ questiondown ¿ registered ® trademark ™ degree ° sterling £ section § ellipsis …
    bullet • periodcentered · cdot · times × div ÷ pm ± mp ∓ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ lt < gt > approx ≈ sim ∼
    infty ∞ to → rightarrow → leftarrow ← leftrightarrow ↔ Rightarrow ⇒ in ∈ sum ∑ sqrt √ partial ∂ nabla ∇ ell ℓ
    hbar ħ circ ∘ prime ′ ast * slash / hyphen - numero № ordfeminine ª ordmasculine º varepsilon ε varphi φ
    vartheta ϑ TeX TeX LaTeX LaTeX BibTeX BibTeX log log ln ln exp exp sin sin cos cos min min max max
"""
_SYMBOLS = (
    dict(zip(_SYMBOL_LIST.split()[::2], _SYMBOL_LIST.split()[1::2], strict=True))
    | {name: chr(code) for code, name in enumerate(_GREEK.split(), ord("α"))}
    | {name.title(): chr(code).upper() for code, name in enumerate(_GREEK.split(), ord("α"))}
    | _LETTERS
    | dict.fromkeys(_FONT_SWITCHES.split(), "")
    | dict.fromkeys(("space", "quad", "par", "newblock", "newline", "nobreakspace", "thinspace"), " ")
)
_MARKS = {"---": "—", "--": "–", "``": "“", "''": "”", "~": " ", "{": "", "}": ""}
_ESCAPED_MARKS = dict.fromkeys("\\ ,;:", " ") | dict.fromkeys("-/!@()", "")
_SCRIPTS = {"^": str.maketrans("0123456789+-∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻°"), "_": str.maketrans("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋")}
_SCRIPT = re.compile(r"([\^_])(?:([0-9+∘-])|\{([0-9+∘-]+)\})")
_TOKEN = re.compile(
    r"""(?=[\\{}~$`'-]) (?: (?P<mark> [{}~] | ---? | `` | '' )
      | \\ (?P<accent> [`'^~=."] | [urHvdckb] (?![a-zA-Z]) ) \ ?
           (?: \{ (?P<inner> (?: [^{}] | \{ [^{}]{0,9} \} ){0,9} ) \}
             | (?P<letter> \\[ij] (?![a-zA-Z]) \ ? | [^\W\d_] ) )
      | \\ (?: url | path | nolinkurl | (?P<link> href ) ) \{ (?P<address> [^{}]* ) \}
           (?(link) \{ (?P<label> [^{}]* ) \} )
      | \\ (?: noopsort | SortNoop ) \{ [^{}]* \} (?P<nothing>)
      | \\ text (?P<script> super | sub ) script \{ (?P<digits> [0-9+-]+ ) \}
      | \\ (?: textcolor \{ [^{}]* \} (?P<colour>)
           | (?P<pair> (?! text | emph ) [a-zA-Z]{3,} ) \{ (?P<first> [^{}]+ ) \} \{ (?P<second> [^{}]+ ) \} )
      | \\ (?P<command> [a-zA-Z]+ ) (?P<space> \ ? ) (?= (?P<argument> \{ (?!\}) )? )
      | \\ (?P<escaped> . )
      | \$ (?P<math> [^$\s] (?: [^$]{0,200} [^$\s\\] )? ) \$ )""",
    re.VERBOSE,
)
_MAY_HAVE_MARKUP = re.compile(r"[\\{}~$`'-]").search
_VERBATIM_MARKUP = re.compile(r"\\url\{|\\(?=[_%&#$~])|[{}]")

_ESCAPES = (
    {character: f"\\{character}" for character in "&%$#_"}
    | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}", "\\": r"\textbackslash{}"}
    | {"~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
)
_SPECIAL = re.compile(r"[&%$#_{}\\~^]|(?P<ligature>[-`'])(?=(?P=ligature))|[!?](?=`)")
_NOT_ASCII = re.compile(r"(?<![-–—])[–—](?![-–—])|[À-žẀ-ỹ](?![\u0300-\u036f])|[A-Za-z][\u0300-\u036f]+")
_LETTER_COMMANDS = {letter: f"{{\\{name}}}" for name, letter in _LETTERS.items()} | {"–": "--", "—": "---"}
_ACCENT_COMMANDS = {mark: name for name, mark in _ACCENTS.items() if name != "k"}  # \k needs another font encoding
_WORD = re.compile(r"(\w+(?:['’]\w+)?)")
_SMALL_IN_TITLES = re.compile("about|above|across|after|against|along|among|around|before|be[a-z]{4,5}|during|over|"
                              "from|into|through|towards?|under|upon|versus|with|within|without")  # fmt: skip


def to_unicode(latex: str) -> str:
    """The text that LaTeX would print, on one line. A command that it cannot know stays as it is."""
    if latex.isalnum():
        return latex
    text = " ".join(tidy(latex).split())
    return " ".join(_TOKEN.sub(_printed, text).split()) if _MAY_HAVE_MARKUP(text) else text


def _printed(token: re.Match[str]) -> str:
    if mark := token["mark"]:
        return _MARKS[mark]
    if token["accent"]:
        return _accented(token["accent"], token["inner"] or token["letter"] or "")
    if command := token["command"]:
        symbol = _SYMBOLS.get(command, _SYMBOLS.get(command.removeprefix("text")))
        return symbol if symbol is not None else "" if token["argument"] else f"\\{command}{token['space']}"
    if token["pair"]:
        return to_unicode(token["first"] + ("/" if token["pair"] == "frac" else " ") + token["second"])
    if escaped := token["escaped"]:
        return _ESCAPED_MARKS.get(escaped, escaped)
    if token["math"]:
        symbols = re.sub(r"\\circ\b", "∘", token["math"])
        scripts = _SCRIPT.sub(lambda script: (script[2] or script[3]).translate(_SCRIPTS[script[1]]), symbols)
        return to_unicode(scripts)
    if token["script"]:
        return token["digits"].translate(_SCRIPTS["^" if token["script"] == "super" else "_"])
    address, label = from_verbatim(token["address"] or ""), to_unicode(token["label"] or "")
    return f"{label} ({address})" if label and label != address else address


@functools.lru_cache(maxsize=1024)
def _accented(accent: str, latex: str) -> str:
    letters = to_unicode(latex).replace("ı", "i").replace("ȷ", "j")
    return unicodedata.normalize("NFC", letters[0] + _ACCENTS[accent] + letters[1:]) if letters else accent


def from_verbatim(value: str) -> str:
    """A URL or DOI, in which "~" and "--" mean themselves, but which many programs escape all the same."""
    if "\\" in value or "{" in value:
        value = _VERBATIM_MARKUP.sub("", value.replace(r"\textasciitilde", "~").replace(r"\textunderscore", "_"))
    return " ".join(value.split())


def to_verbatim(text: str) -> str:
    return " ".join(text.split()).replace("{", "%7B").replace("}", "%7D").replace("\\", "%5C")


def to_latex(text: str, *, accents: bool = True) -> str:
    """LaTeX that prints the text. With `accents`, they are spelled out, as BibTeX needs for sorting and initials."""
    latex = _SPECIAL.sub(lambda special: _ESCAPES.get(special[0]) or special[0] + "{}", " ".join(text.split()))
    if not accents or latex.isascii():
        return latex
    return _NOT_ASCII.sub(lambda letter: _spelled_out(letter[0]), unicodedata.normalize("NFC", latex))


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
    return "".join(result)
