"""The attributes that most elements share: letter case, quotation marks, type face, prefix and suffix."""

from collections.abc import Callable

from docxcite.styles.engine import markup
from docxcite.styles.engine.nodes import Node
from docxcite.styles.engine.rendering import Rendering
from docxcite.text.letter_case import TITLE_CASES, cased_letters, is_english

Decorate = Callable[[str, Rendering], str]
"""Empty text stays empty."""

_KINDS = {
    ("font-style", "italic"): ("italic",),
    ("font-style", "oblique"): ("italic",),
    ("font-style", "normal"): ("not italic",),
    ("font-variant", "small-caps"): ("small_caps",),
    ("font-variant", "normal"): ("not small_caps",),
    ("font-weight", "bold"): ("bold",),
    ("font-weight", "normal"): ("not bold",),
    ("font-weight", "light"): ("not bold",),
    ("text-decoration", "underline"): ("underline",),
    ("text-decoration", "none"): ("not underline",),
    ("vertical-align", "sup"): ("superscript",),
    ("vertical-align", "sub"): ("subscript",),
    ("vertical-align", "baseline"): ("not superscript", "not subscript"),
}


def undecorated(text: str, rendering: Rendering) -> str:
    return text


def decoration(node: Node, *, affixes: bool = True, looks: bool = True) -> Decorate:
    kinds = [kind for pair in node.attributes.items() for kind in _KINDS.get(pair, ())] if looks else []
    kinds += ["quote"] if node.get("quotes") == "true" else []
    opening = "".join(markup.OPEN[kind] for kind in kinds)
    closing = "".join(markup.CLOSE[kind] for kind in reversed(kinds))
    prefix, suffix = (node.get("prefix"), node.get("suffix")) if affixes else ("", "")
    case, strips_periods = node.get("text-case") if looks else "", node.get("strip-periods") == "true"
    is_term = node.tag == "label" or "term" in node.attributes  # "(Ed.)" is English even beside a German title
    is_block = "display" in node.attributes  # an entry is one paragraph, so only spaces set a block apart
    if not (kinds or prefix or suffix or case or strips_periods or is_block):
        return undecorated

    def decorate(text: str, rendering: Rendering) -> str:
        if not text:
            return ""
        if strips_periods:
            text = text.replace(".", "")
        if case and not rendering.sort_key:
            text = _with_case(text, case, "en" if is_term else rendering.work.language)
        text = f"{opening}{text}{closing}"
        if prefix:
            text = markup.glue(prefix, text)
        if suffix:
            text = markup.glue(text, suffix)
        return markup.join((" ", text, " ")) if is_block else text

    return decorate


def _with_case(text: str, case: str, language: str) -> str:
    if case == "uppercase":
        return text.upper()
    if case == "lowercase":
        return markup.marked("own case", text.lower())
    plain = markup.unmarked(text)
    if case in TITLE_CASES and not is_english(plain, language):
        return text
    return markup.with_letters(text, cased_letters(plain, case))
