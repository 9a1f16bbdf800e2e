"""The Clean up menu: xBib's content and field actions without a script, and running a script."""

from collections.abc import Callable
from pathlib import Path

from docxcite.app.features.cleanup import dialogs
from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.host import Host
from docxcite.xbib.cited import CITING_SUFFIXES
from docxcite.xbib.script import load_script


def open_cleanup(host: Host, command_id: CommandId, title: str) -> None:
    if action := dialogs.FIELD_ACTIONS.get(command_id):
        dialogs.FieldsDialog(host, title, action)
        return
    others: dict[CommandId, Callable[[Host, str], object]] = {
        CommandId.REMOVE_DUPLICATES: dialogs.DuplicatesDialog,
        CommandId.PREFER_LINK: dialogs.LinkDialog,
        CommandId.REPLACE_TYPE: dialogs.TypeDialog,
        CommandId.MAKE_ANONYMOUS: dialogs.BlindDialog,
        CommandId.GENERATE_KEYS: dialogs.KeysDialog,
        CommandId.RENAME_KEY: _rename_key,
        CommandId.VALIDATE: dialogs.ValidateDialog,
        CommandId.RUN_SCRIPT: _run_script,
    }
    others[command_id](host, title)


def _rename_key(host: Host, title: str) -> None:
    if len(host.selected()) == 1:
        dialogs.RenameDialog(host, title)
    else:
        host.inform("Select one entry", "Select the entry whose key you want to change, then choose this again.")


def _run_script(host: Host, title: str) -> None:
    for path in host.choose_files(title, [("xBib scripts", "*.xbib")]):
        script, citing = load_script(path), list[Path]()
        if "smart_filter" in script.flags:
            types = [("LaTeX and Word files", " ".join(f"*{suffix}" for suffix in CITING_SUFFIXES))]
            own = script.path_of("cited")
            citing = [own] if own else host.choose_files("Which document’s citations should be kept?", types)
            if not citing:
                return
        dialogs.ScriptDialog(host, f"Run {path.name}", script, next(iter(citing), None))
