"""Writing references back into a copy of their document: first a plan to look at, then the copy."""

from docxcite.library.outputs import check_copy as check_output
from docxcite.library.outputs import suggested_copy as suggested_output
from docxcite.word.rewriting.applying import changed_parts
from docxcite.word.rewriting.plan import Action, Change, Kind, LeftAlone, Mention, Options, Plan
from docxcite.word.rewriting.planning import make_plan
from docxcite.word.rewriting.questions import Concern, Question
from docxcite.word.rewriting.saving import is_out_of_date, save_copy

__all__ = [
    "Action",
    "Change",
    "Concern",
    "Kind",
    "LeftAlone",
    "Mention",
    "Options",
    "Plan",
    "Question",
    "changed_parts",
    "check_output",
    "is_out_of_date",
    "make_plan",
    "save_copy",
    "suggested_output",
]
