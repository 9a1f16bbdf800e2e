"""The address behind a link's words, which a page or a Markdown file does not show."""

import re
from collections.abc import Sequence

from docxcite.model import StyledText
from docxcite.text.identifiers import ADDRESS_START, DOI_RESOLVER, DOI_START

_SHOWN = re.compile(rf"{ADDRESS_START}|{DOI_START}")
_WORDS_OF_A_TITLE = 3


def with_address(text: StyledText, links: Sequence[tuple[str, str]]) -> StyledText:
    """`links` are addresses with their words. A DOI is added, or a title's link, but not "Google Scholar"."""
    if not links or _SHOWN.search(text.text):
        return text
    dois = {address for address, _ in links if re.match(DOI_RESOLVER, address)}
    titles = {
        address
        for address, words in links
        if re.match(ADDRESS_START, address) and len(words.split()) >= _WORDS_OF_A_TITLE
    }
    addresses = dois or titles
    return (
        StyledText.join([text, StyledText(addresses.pop().replace(" ", "%20"))], " ") if len(addresses) == 1 else text
    )
