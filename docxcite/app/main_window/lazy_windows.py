"""Windows that are imported when first used, so that the app starts quickly."""

from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.host import Host


def export(host: Host) -> None:
    from docxcite.app.saving.export_dialog import ExportDialog

    ExportDialog(host)


def master_list(host: Host) -> None:
    from docxcite.app.saving.master_list_dialog import MasterListDialog

    MasterListDialog(host)


def write_back(host: Host) -> None:
    from docxcite.app.features.write_back import open_write_back

    open_write_back(host)


def check(host: Host) -> None:
    from docxcite.app.features.citation_check import open_check

    open_check(host)


def look_up(host: Host) -> None:
    from docxcite.app.features.look_up import open_look_up

    open_look_up(host)


def add_by_doi(host: Host) -> None:
    from docxcite.app.features.look_up import open_add_by_doi

    open_add_by_doi(host)


def search(host: Host) -> None:
    from docxcite.app.features.advanced_search import open_search

    open_search(host)


def duplicates(host: Host) -> None:
    from docxcite.app.features.duplicates import open_duplicates

    open_duplicates(host)


def clean_up(host: Host, command_id: CommandId, title: str) -> None:
    from docxcite.app.features.cleanup import open_cleanup

    open_cleanup(host, command_id, title)


def tree_editor(host: Host) -> None:
    from docxcite.app.features.tree_editor import open_tree_editor

    open_tree_editor(host)


def learn(host: Host) -> None:
    from docxcite.app.features.tree_editor import learn_from_selection

    learn_from_selection(host)
