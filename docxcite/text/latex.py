"""What LaTeX prints, as Unicode text with its italics."""

import functools
import re
import unicodedata

from docxcite.model import StyledText
from docxcite.text import markup
from docxcite.text.tidying import tidy

ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307",
    '"': "\u0308", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323", "c": "\u0327", "k": "\u0328",
    "b": "\u0331",
}  # fmt: skip
LETTERS = {
    "ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ",
    "aa": "å", "AA": "Å", "i": "ı", "j": "ȷ",
}  # fmt: skip
_GREEK = """
    alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon
    phi chi psi omega
"""
_FONT_SWITCHES = "it em bf sc rm sf tt sl itshape bfseries scshape upshape relax protect small"
_SILENT = (
    "slshape normalfont rmfamily sffamily ttfamily footnotesize noindent unskip xspace allowbreak nobreak linebreak"
)
_CYRILLIC = """a b v g d e zh z i ishrt k l m n o p r s t u f h c ch sh shch hrdsn ery sftsn erev yu ya"""
_OTHER_CYRILLIC = {"yo": "ё", "ie": "є", "ii": "і", "yi": "ї", "gup": "ґ", "ushrt": "ў", "je": "ј"}
_CYRILLIC_LETTERS = {name: chr(code) for code, name in enumerate(_CYRILLIC.split(), ord("а"))} | _OTHER_CYRILLIC
# The Astrophysics Data System's exports name journals so.
_JOURNALS = {
    "aj": "The Astronomical Journal", "apj": "The Astrophysical Journal", "apjl": "The Astrophysical Journal Letters",
    "apjs": "The Astrophysical Journal Supplement Series", "araa": "Annual Review of Astronomy and Astrophysics",
    "aap": "Astronomy and Astrophysics", "aapr": "The Astronomy and Astrophysics Review", "ao": "Applied Optics",
    "aaps": "Astronomy and Astrophysics Supplement Series", "apss": "Astrophysics and Space Science",
    "baas": "Bulletin of the American Astronomical Society", "gca": "Geochimica et Cosmochimica Acta",
    "grl": "Geophysical Research Letters", "icarus": "Icarus", "jcap": "Journal of Cosmology and Astroparticle Physics",
    "jcp": "The Journal of Chemical Physics", "jgr": "Journal of Geophysical Research", "nat": "Nature",
    "mnras": "Monthly Notices of the Royal Astronomical Society", "nar": "New Astronomy Reviews",
    "pasa": "Publications of the Astronomical Society of Australia", "physrep": "Physics Reports",
    "pasj": "Publications of the Astronomical Society of Japan", "planss": "Planetary and Space Science",
    "pasp": "Publications of the Astronomical Society of the Pacific", "pra": "Physical Review A",
    "prb": "Physical Review B", "prc": "Physical Review C", "prd": "Physical Review D", "pre": "Physical Review E",
    "prl": "Physical Review Letters", "procspie": "Proceedings of the SPIE", "solphys": "Solar Physics",
    "ssr": "Space Science Reviews",
}  # fmt: skip
_SYMBOL_LIST = """
    dh ð DH Ð dj đ DJ Đ th þ TH Þ ng ŋ NG Ŋ S § P ¶ dag † ddag ‡ pounds £ euro € copyright © ldots … dots …
    endash – emdash — backslash \\ asciitilde ~ asciicircum ^ braceleft { braceright } lbrace { rbrace } less <
    greater > bar | underscore _ dollar $ percent % ampersand & quotesingle ' quotedbl " quoteleft ‘ quoteright ’
    quotedblleft “ quotedblright ” quotedblbase „ glqq „ grqq “ guillemotleft « guillemotright » guillemetleft «
    guillemetright » exclamdown ¡ questiondown ¿ registered ® trademark ™ degree ° sterling £ section § ellipsis …
    bullet • periodcentered · cdot · times × div ÷ pm ± mp ∓ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ lt < gt > approx ≈ sim ∼
    infty ∞ to → rightarrow → leftarrow ← leftrightarrow ↔ Rightarrow ⇒ in ∈ sum ∑ sqrt √ partial ∂ nabla ∇ ell ℓ
    hbar ħ circ ∘ prime ′ ast * slash / hyphen - numero № ordfeminine ª ordmasculine º varepsilon ε varphi φ
    vartheta ϑ TeX TeX LaTeX LaTeX BibTeX BibTeX
    odot ☉ sun ☉ oplus ⊕ earth ⊕ otimes ⊗ star ⋆ simeq ≃ equiv ≡ propto ∝ lesssim ≲ gtrsim ≳ ll ≪ gg ≫ langle ⟨
    rangle ⟩ cdots ⋯ dagger † deg ° arcsec ″ arcmin ′ micron μm perthousand ‰ micro µ celsius ℃ cprime ʹ cdprime ʺ
    flqq « frqq » glq ‚ grq ‘ og « fg » lq ‘ rq ’ log log ln ln exp exp sin sin cos cos min min max max
"""
_SYMBOLS = (
    dict(zip(_SYMBOL_LIST.split()[::2], _SYMBOL_LIST.split()[1::2], strict=True))
    | {name: chr(code) for code, name in enumerate(_GREEK.split(), ord("α"))}
    | {name.title(): chr(code).upper() for code, name in enumerate(_GREEK.split(), ord("α"))}
    | LETTERS
    | {f"cyr{name}": letter for name, letter in _CYRILLIC_LETTERS.items()}
    | {f"CYR{name.upper()}": letter.upper() for name, letter in _CYRILLIC_LETTERS.items()}
    | _JOURNALS
    | dict.fromkeys(f"{_FONT_SWITCHES} {_SILENT}".split(), "")
    | dict.fromkeys(("space", "quad", "par", "newblock", "newline", "nobreakspace", "thinspace"), " ")
)
_MARKS = {"---": "—", "--": "–", "``": "“", "''": "”", "~": " ", "{": "", "}": ""}
_ESCAPED_MARKS = dict.fromkeys("\\ ,;:", " ") | dict.fromkeys("-/!@()", "")
_SCRIPTS = {"^": str.maketrans("0123456789+-∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻°"), "_": str.maketrans("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋")}
_SPELT_ACCENTS = {"ocirc": "r", "mathring": "r", "polhk": "k", "dudot": "d", "acute": "'", "grave": "`", "ddot": '"'}
"""MathSciNet's, and those of formulas."""
_SPELT_ACCENT = re.compile(rf"\\({'|'.join(_SPELT_ACCENTS)})(?![a-zA-Z])")
_SYMBOL_SCRIPT = re.compile(r"_(?=\{?\\(?:odot|sun|oplus|earth)\b)")  # M_\odot
_GERMAN = dict(zip("aouAOUs", "äöüÄÖÜß", strict=True))
_QUOTE = re.compile(r'(?<!\\)"(.?)')
_COMMAND = re.compile(r"\\(?:(?:url|href|path|nolinkurl)\{[^{}]*\}|([a-zA-Z]+) ?(\{[^{}]\}|\{(?!\}))?|.)")
_WRAPPER = re.compile(r"text.*|math.*|mkbib.*|emph|[mh]box|ensuremath|.*case|acro|ce|sqrt|[urHvdckb]|noopsort|SortNoop")
_SCRIPT = re.compile(r"([\^_])(?:([0-9+∘-])|\{([0-9+∘-]+)\})")
_TOKEN = re.compile(
    r"""(?=[\\{}~$`'-]) (?: (?P<mark> [{}~] | ---? | `` | '' )
      | \\ (?P<accent> [`'^~=."] | [urHvdckb] (?![a-zA-Z]) ) \ ?
           (?: \{ (?P<inner> (?: [^{}] | \{ [^{}]{0,9} \} ){0,9} ) \}
             | (?P<letter> \\[ij] (?![a-zA-Z]) \ ? | [^\W\d_] ) )
      | \\ (?: url | path | nolinkurl | (?P<link> href ) ) \{ (?P<address> [^{}]* ) \}
           (?(link) \{ (?P<label> [^{}]* ) \} )
      | \\ (?: noopsort | SortNoop | [hv]space \*? ) \{ [^{}]* \} (?P<nothing>)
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

_STYLE_TOKEN = re.compile(
    r"""\\ (?: textit | textsl | emph | mkbibemph | mkbibitalic ) \s* \{ (?P<i>)
      | \{ (?= \\ (?: it | em | itshape | sl | slshape ) (?![a-zA-Z]) ) (?P<em>)
      # Figures have raised and lowered letters of their own, which `to_unicode` gives.
      | \\ text (?: superscript (?P<sup>) | subscript (?P<sub>) ) \{ (?! [0-9+-]+ \} )
      | \\. | [{}]""",
    re.VERBOSE,
)
_HINT = re.compile(r"\\(?:textit|em|it|sl|mkbib|texts[ul])")


def to_unicode(latex: str) -> str:
    """The text that LaTeX would print, on one line. A command that it cannot know stays as it is."""
    if latex.isalnum():
        return latex
    text = " ".join(tidy(latex).split())
    if has_german_shorthands(text):
        text = _QUOTE.sub(lambda quote: _GERMAN[quote[1]], text)
    if "\\" in text:
        text = _SPELT_ACCENT.sub(lambda accent: "\\" + _SPELT_ACCENTS[accent[1]], text)
    return " ".join(_TOKEN.sub(_printed, text).split()) if _MAY_HAVE_MARKUP(text) else text


def has_german_shorthands(latex: str) -> bool:
    """Whether it has babel's M"oller, and no quotation mark that could not be such an umlaut."""
    if '"' not in latex:
        return False
    quotes = list(_QUOTE.finditer(latex))
    is_in_a_word = (latex[quote.start() - 1 : quote.start()].isalpha() for quote in quotes)
    return all(quote[1] in _GERMAN for quote in quotes) and any(is_in_a_word)


def unknown_command(latex: str) -> str:
    """The first that `to_unicode` leaves in the text, or drops though it may be an accent. Else ""."""
    for found in _COMMAND.finditer(latex) if "\\" in latex else ():
        name, argument = found.groups("")
        is_known = name in _SYMBOLS or name.removeprefix("text") in _SYMBOLS or name in _SPELT_ACCENTS
        is_harmless = argument == "{" or (_WRAPPER.fullmatch(name) and (argument or len(name) == 1))
        if name and not (is_known or is_harmless):
            return f"\\{name}"
    return ""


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
        symbols = re.sub(r"\\circ\b", "∘", _SYMBOL_SCRIPT.sub("", token["math"]))
        scripts = _SCRIPT.sub(lambda script: (script[2] or script[3]).translate(_SCRIPTS[script[1]]), symbols)
        return to_unicode(scripts)
    if token["script"]:
        return token["digits"].translate(_SCRIPTS["^" if token["script"] == "super" else "_"])
    address, label = from_verbatim(token["address"] or ""), to_unicode(token["label"] or "")
    return f"{label} ({address})" if label and label != address else address


@functools.lru_cache(maxsize=1024)
def _accented(accent: str, latex: str) -> str:
    letters = to_unicode(latex).replace("ı", "i").replace("ȷ", "j")
    return unicodedata.normalize("NFC", letters[0] + ACCENTS[accent] + letters[1:]) if letters else accent


def from_verbatim(value: str) -> str:
    """A URL or DOI, in which "~" and "--" mean themselves, but which many programs escape all the same."""
    if "\\" in value or "{" in value:
        value = _VERBATIM_MARKUP.sub("", value.replace(r"\textasciitilde", "~").replace(r"\textunderscore", "_"))
    return " ".join(value.split())


def styled(latex: str, text: str) -> StyledText:
    """`text`, which is what the LaTeX prints, with the LaTeX's formatting."""
    if not _HINT.search(latex):
        return StyledText(text)
    groups: list[str] = []

    def with_tag(token: re.Match[str]) -> str:
        if token[0] == "}":
            return f"</{tag}>}}" if groups and (tag := groups.pop()) else "}"
        if token.lastgroup or token[0] == "{":
            groups.append(token.lastgroup or "")
        return f"{{<{token.lastgroup}>" if token.lastgroup else token[0]

    return markup.from_html(to_unicode(_STYLE_TOKEN.sub(with_tag, latex))).carried_to(text)
