"""The language that a document is written in, as Word's proofing settings have it."""

from collections import Counter

from docxcite.files.safe_xml import Element
from docxcite.read.ooxml import VAL, W
from docxcite.read.styles import Styles

_SAMPLE = 300
_NO_PROOFING = "x-none"


def main_language(body: Element, styles: Styles) -> str:
    """That of most of the text, such as "es-ES", or "". The template's default is often not the author's."""
    texts = list(body.iter(W + "t"))
    letters: Counter[str] = Counter()
    for text in texts[:: len(texts) // _SAMPLE + 1]:
        own = text.find(f"../{W}rPr/{W}lang")
        language = "" if own is None else own.get(VAL, "")
        letters[language or styles.language(_style_id(text))] += len(text.text or "")
    del letters[_NO_PROOFING]
    return letters.most_common(1)[0][0] if letters else styles.language("")


def _style_id(text: Element) -> str:
    paragraph = next(text.iterancestors(W + "p"), None)
    style = None if paragraph is None else paragraph.find(f"{W}pPr/{W}pStyle")
    return "" if style is None else style.get(VAL, "")
