"""Comparing the library with the published record, and adding a work by its DOI."""

from docxcite.app.features.look_up.doi_dialog import DoiDialog
from docxcite.app.features.look_up.results_window import ResultsWindow
from docxcite.app.services.host import Host
from docxcite.app.widgets.message import Reply, cancel
from docxcite.app.widgets.wording import counted
from docxcite.library import looked_up
from docxcite.lookup import WHAT_IS_SENT, LookUp, look_up


def open_look_up(host: Host) -> None:
    references = host.library.references

    def start() -> None:
        host.run("Looking up references", lambda progress: look_up(references, progress), show)

    def show(result: LookUp) -> None:
        looked_up.take_sure_matches(host.library, "Look up", result)
        summary = "\n".join(looked_up.summary(result))
        if points := looked_up.points_of(result):
            ResultsWindow(host, summary, points)
        else:
            host.inform("Look-up", summary)

    host.ask(f"Look up {counted(len(references))} online?", WHAT_IS_SENT, Reply("Look up", start), cancel())


def open_add_by_doi(host: Host) -> None:
    DoiDialog(host)
