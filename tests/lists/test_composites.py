from docxcite.lists.composites import letter_of, separate_works
from docxcite.lists.entries import to_entry
from docxcite.lists.lines import read_lines
from docxcite.lists.splitting import split
from docxcite.read import text_document


def test_lettered_works_are_entries_under_one_number():
    document = text_document("[2] a) L. Holt, Chem. Rev. 2009, 131, 4412; b) K. Abara, Chem. Rev. 2011, 50, 1.", "a")
    entries = [to_entry(block, "a", 0) for block in separate_works(split(read_lines(document, [0])))]
    assert [(entry.label, letter_of(entry)) for entry in entries] == [("[2]", "a"), ("[2]", "b")]
