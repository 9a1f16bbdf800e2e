"""The styles that are offered by name. Any other style of the CSL project is found by its file's name."""

from typing import NamedTuple


class NamedStyle(NamedTuple):
    label: str
    file: str
    locale: str = ""


NAMED_STYLES = {
    "apa": NamedStyle("APA 7", "apa"),
    "mla": NamedStyle("MLA 9", "modern-language-association"),
    "chicago": NamedStyle("Chicago 18 (author-date)", "chicago-author-date"),
    "harvard": NamedStyle("Harvard (Cite Them Right)", "harvard-cite-them-right", "en-GB"),
    "ieee": NamedStyle("IEEE", "ieee"),
    "vancouver": NamedStyle("Vancouver", "nlm-citation-sequence"),
    "ama": NamedStyle("AMA 11", "american-medical-association"),
}
STYLE_NAMES = {name: style.label for name, style in NAMED_STYLES.items()}
"""From the name that `--style` takes to the label that a menu shows."""
