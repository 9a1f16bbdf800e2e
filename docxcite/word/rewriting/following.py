"""Citations follow their works in the form that they have, where no new style has rewritten them."""

from collections.abc import Sequence

from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.edits import ReplaceText
from docxcite.word.rewriting.labels import Labels
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.renaming import Renamer
from docxcite.word.rewriting.renumbering import renumbered


def follow_as_typed(outline: Outline, cited: Sequence[Cited], labels: Labels) -> None:
    renamer = Renamer(cited, labels)
    for each in cited:
        if each.is_restyled or each.is_left_alone or not (edits := _edits(each, labels, renamer)):
            continue
        new_form = each.edited(edits).text.strip()
        obstacle = each.obstacle_to(edit.place for edit in edits)
        # Its other works follow, and the mark of a removed one keeps it from citing the next in line.
        is_known = each.citation.sure and not each.earlier_doubt
        if is_known and not obstacle:
            each.follow(outline, edits)
            if each.removed:
                each.ask(outline, each.doubt())
        else:
            each.leave(outline, each.doubt() or obstacle, new_form)
            each.ask(outline, each.doubt() or obstacle, new_form)


def _edits(cited: Cited, labels: Labels, renamer: Renamer) -> list[ReplaceText] | None:
    if not cited.is_by_number:
        return renamer.edits(cited)
    numbers = renumbered(cited, labels)
    return None if numbers is None else renamer.in_sentence(cited) + numbers
