"""References and citations in a CSL style. citeproc-py renders them, and this package closes its gaps."""

from docxcite.formats.styling.names import STYLE_NAMES
from docxcite.model import Reference, StyledText

__all__ = ["STYLE_NAMES", "format_reference"]


def format_reference(reference: Reference, style: str = "apa") -> StyledText:
    """One entry of a list, without its number. `style` is a name or the path of a .csl file."""
    from docxcite.formats.styling.bibliography import Bibliography
    from docxcite.formats.styling.style import load_style

    return Bibliography(load_style(style), [reference], fixed={0}).entry(0).text
