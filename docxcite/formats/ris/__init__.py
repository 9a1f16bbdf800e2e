"""RIS, with the tags that EndNote and Zotero use.

rispy drops a record that lacks its closing tag, and the repeats of a tag, without a word, so it is not used.
"""

from docxcite.formats.ris.reading import read
from docxcite.formats.ris.writing import write

__all__ = ["read", "write"]
