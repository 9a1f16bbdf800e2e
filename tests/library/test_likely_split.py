from docxcite.library.restructuring import likely_split
from docxcite.model import Entry, Place, StyledText


def test_the_break_between_two_paragraphs_is_proposed():
    first = "Estuary Letters 4/1, 1-17 (2001): Crab burrows [Marsh, T.]"
    second = "Journal of Tidal Studies 33/2, 210-228 (2005): Sediment budgets of three creeks [Ruiz, M.; Abel, K.]"
    entry = Entry(StyledText(f"{first} {second}"), places=(Place(3, 0, len(first)), Place(4, 0, len(second))))
    assert entry.text.text[likely_split(entry) :] == second
