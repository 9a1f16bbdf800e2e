"""Reviewing duplicates side by side."""

from functools import partial

from docxcite.app.features.duplicates.window import DuplicatesWindow
from docxcite.app.services.host import Host
from docxcite.app.widgets.message import Reply, ok
from docxcite.app.widgets.wording import counted
from docxcite.library.duplicate_review import DuplicateReview
from docxcite.matching import Group, find_groups
from docxcite.matching.distinct_marks import undecided


def open_duplicates(host: Host) -> None:
    references = host.library.references

    def show(groups: list[Group]) -> None:
        if groups:
            DuplicatesWindow(host, DuplicateReview(host.library, groups))
        elif any(undecided(each) is not each for each in references):
            message = "No work is listed twice, other than those that you chose to keep apart."
            host.ask("No duplicates", message, ok(), Reply("Look at those again", partial(_start_over, host)))
        else:
            host.inform("No duplicates", f"No work is listed twice among {counted(len(references))}.")

    host.run("Looking for duplicates", lambda progress: find_groups(references, progress), show)


def _start_over(host: Host) -> None:
    host.library.change("Forget what was kept apart", replace=map(undecided, host.library.references))
    open_duplicates(host)
