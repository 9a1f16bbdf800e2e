"""Italic, raised and lowered text in LaTeX: \\textit{E. coli}, {\\em in vitro} and 5\\textsuperscript{th}."""

import re
from collections.abc import Callable

from docxcite.formats.bibtex.latex import to_unicode
from docxcite.model import StyledText
from docxcite.text import markup

_TOKEN = re.compile(
    r"""\\ (?: textit | emph | mkbibemph | mkbibitalic ) \s* \{ (?P<i>)
      | \{ (?= \\ (?: it | em | itshape ) (?![a-zA-Z]) ) (?P<em>)
      # Figures have raised and lowered letters of their own, which `to_unicode` gives.
      | \\ text (?: superscript (?P<sup>) | subscript (?P<sub>) ) \{ (?! [0-9+-]+ \} )
      | \\. | [{}]""",
    re.VERBOSE,
)
_HINT = re.compile(r"\\(?:textit|em|it|mkbib|textsu)")
# Unicode sets noncharacters aside for a program's own use, and LaTeX's escaping passes them by.
_MARKS: markup.Tags = {
    "italic": ("\ufdd0", "\ufdd3"),
    "superscript": ("\ufdd1", "\ufdd3"),
    "subscript": ("\ufdd2", "\ufdd3"),
}
_COMMANDS = str.maketrans(
    {"\ufdd0": r"\textit{", "\ufdd1": r"\textsuperscript{", "\ufdd2": r"\textsubscript{", "\ufdd3": "}"}
)
_ANY_MARK = re.compile("[\ufdd0-\ufdd3]")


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

    return markup.from_html(to_unicode(_TOKEN.sub(with_tag, latex))).carried_to(text)


def with_commands(text: StyledText, to_latex: Callable[[str], str]) -> str:
    if text.is_plain:
        return to_latex(text.text)
    return to_latex(markup.tagged(text, _MARKS, lambda piece: _ANY_MARK.sub("", piece))).translate(_COMMANDS)
