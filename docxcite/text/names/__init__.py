"""People and organisations, from typed lists and from the fields of files.

A typed list goes to `split_names`. A format cuts its field at its own separators, and gives each name to `from_line`,
or to `parts_of` if it has markup.
"""

from docxcite.text.names.division import Markup, Parts, parts_of
from docxcite.text.names.given_names import initials, is_run_of_initials, spaced_initials, with_full_stops
from docxcite.text.names.lines import (
    ET_AL,
    from_line,
    from_surname,
    split_cell,
    to_line,
    without_et_al,
)
from docxcite.text.names.muddle import is_muddled
from docxcite.text.names.typed import Names, split_names
from docxcite.text.names.words import (
    ET_AL_WORDS,
    is_generation,
    is_given_name,
    is_initials,
    is_particle,
    is_suffix,
    may_end_in_et_al,
)

__all__ = [
    "ET_AL",
    "ET_AL_WORDS",
    "Markup",
    "Names",
    "Parts",
    "from_line",
    "from_surname",
    "initials",
    "is_generation",
    "is_given_name",
    "is_initials",
    "is_muddled",
    "is_particle",
    "is_run_of_initials",
    "is_suffix",
    "may_end_in_et_al",
    "parts_of",
    "spaced_initials",
    "split_cell",
    "split_names",
    "to_line",
    "with_full_stops",
    "without_et_al",
]
