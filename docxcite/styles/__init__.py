"""References and citations in a CSL style."""

from docxcite.model import Reference, StyledText
from docxcite.styles.named_styles import STYLE_NAMES

__all__ = ["STYLE_NAMES", "format_reference"]


def format_reference(reference: Reference, style: str = "apa") -> StyledText:
    """One entry of a list, without its number. `style` is a name or the path of a .csl file."""
    from docxcite.styles.bibliography import Bibliography
    from docxcite.styles.style import load_style

    return Bibliography(load_style(style), [reference], fixed={0}).entry(0).text
