"""Italic, raised and lowered text in LaTeX: \\textit{E. coli}, {\\em in vitro} and 5\\textsuperscript{th}."""

import re
from collections.abc import Callable

from docxcite.model import StyledText
from docxcite.text import markup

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


def with_commands(text: StyledText, to_latex: Callable[[str], str]) -> str:
    if text.is_plain:
        return to_latex(text.text)
    return to_latex(markup.tagged(text, _MARKS, lambda piece: _ANY_MARK.sub("", piece))).translate(_COMMANDS)
