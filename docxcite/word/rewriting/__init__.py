"""Writing references back into a copy of their document: first a plan to look at, then the copy."""

from docxcite.library.outputs import check_copy as check_output
from docxcite.library.outputs import suggested_copy as suggested_output
from docxcite.word.rewriting.gathering import reviewed_for
from docxcite.word.rewriting.plan import Change, Kind, LeftAlone, Options, Plan
from docxcite.word.rewriting.planning import make_plan
from docxcite.word.rewriting.saving import is_out_of_date, save_copy

__all__ = [
    "Change",
    "Kind",
    "LeftAlone",
    "Options",
    "Plan",
    "check_output",
    "is_out_of_date",
    "make_plan",
    "reviewed_for",
    "save_copy",
    "suggested_output",
]
