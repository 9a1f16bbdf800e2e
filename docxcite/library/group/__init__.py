"""A .bib file that several people search and edit at once, as `docxcite serve` lets them."""
