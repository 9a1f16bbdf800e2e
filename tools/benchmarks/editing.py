"""Time edits that all lie in one paragraph. Ten times the edits should cost at most twelve times the time.

python -m tools.benchmarks.editing
"""

import io
import sys
import time
from collections.abc import Callable

import docx

from docxcite.model import Place, StyledText
from docxcite.read.opening import document_from_bytes
from docxcite.read.package import Package
from docxcite.word.editing.archive import Parts
from docxcite.word.editing.fields import make_citation
from docxcite.word.editing.working_copy import WorkingCopy

SIZES = (600, 6000)
ALLOWED_RATIO = 12
_SENTENCE, _START, _END = "Tides rise and fall [1]. ", 20, 23
_REPEATS = 2


def _replace(draft: WorkingCopy, place: Place) -> None:
    editor = draft.editor(place.paragraph)
    if not editor.obstacle(place.start, place.end) and not editor.links(place.start, place.end):
        editor.replace(place.start, place.end, StyledText("(Abara, 2019)"), 0)


def _make_live(draft: WorkingCopy, place: Place) -> None:
    if draft.editor(place.paragraph).can_enclose(place.start, place.end):
        make_citation(draft, place, "CITATION Aba19")


def _replace_and_comment(draft: WorkingCopy, place: Place) -> None:
    _replace(draft, place)
    draft.comment(place.paragraph, place.start, place.end, "Look at this.")


def seconds(edit: Callable[[WorkingCopy, Place], None], count: int, runs: int, backwards: bool) -> float:
    made, file = docx.Document(), io.BytesIO()
    paragraph = made.add_paragraph()
    for _ in range(runs):
        paragraph.add_run(_SENTENCE * (count // runs))
    made.save(file)
    document = document_from_bytes(file.getvalue(), "paper.docx")
    places = [Place(0, at + _START, at + _END) for at in range(0, count * len(_SENTENCE), len(_SENTENCE))]
    started = time.process_time()
    with Package(file.getvalue()) as package:
        draft = WorkingCopy(parts := Parts(package), document, tracked=True)
        for place in reversed(places) if backwards else places:
            edit(draft, place)
        draft.finish()
        parts.changed()
    return time.process_time() - started


def main() -> int:
    worst = 0.0
    for edit in (_replace, _make_live, _replace_and_comment):
        for layout, backwards in (("one run", False), ("one run", True), ("a run each", False)):
            small, large = (
                min(seconds(edit, size, 1 if layout == "one run" else size, backwards) for _ in range(_REPEATS))
                for size in SIZES
            )
            worst = max(worst, large / small)
            name = f"{edit.__name__.strip('_')}, {layout}{', backwards' * backwards}"
            print(f"{name:42} {small:5.2f} s {large:5.2f} s {large / small:5.1f} times", flush=True)
    return worst > ALLOWED_RATIO


if __name__ == "__main__":
    sys.exit(main())
