"""Reviewing duplicates side by side."""

from functools import partial

from docxcite.app.features.duplicates.window import DuplicatesWindow
from docxcite.app.services.host import Host
from docxcite.app.widgets.message import Reply, ok
from docxcite.app.widgets.wording import counted
from docxcite.library.duplicate_review import DuplicateReview, any_kept_apart, forget_kept_apart
from docxcite.matching import Group, find_groups


def open_duplicates(host: Host) -> None:
    references = host.library.references

    def show(groups: list[Group]) -> None:
        if groups:
            DuplicatesWindow(host, DuplicateReview(host.library, groups))
        elif any_kept_apart(host.library):
            message = "No work is listed twice, other than those that you chose to keep apart."
            host.ask("No duplicates", message, ok(), Reply("Look at those again", partial(_start_over, host)))
        else:
            host.inform("No duplicates", f"No work is listed twice among {counted(len(references))}.")

    host.run("Looking for duplicates", lambda progress: find_groups(references, progress), show)


def _start_over(host: Host) -> None:
    forget_kept_apart(host.library)
    open_duplicates(host)
