"""What LibreOffice makes of Word files when it accepts or rejects all their tracked changes.

A macro in a profile of its own does the work, so one process serves any number of files.
"""

import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

from tools.checks.word_views import Decision

_SECONDS_TO_START, _SECONDS_A_FILE = 120, 60
_COMMANDS = {"accept": ".uno:AcceptAllTrackedChanges", "reject": ".uno:RejectAllTrackedChanges"}
_LIBRARY = 'xmlns:library="http://openoffice.org/2000/library"'
_PROFILE = {
    "script.xlc": f'<library:libraries {_LIBRARY}><library:library library:name="Standard" library:link="false"/>'
    "</library:libraries>",
    "Standard/script.xlb": f'<library:library {_LIBRARY} library:name="Standard" library:readonly="false" '
    'library:passwordprotected="false"><library:element library:name="Jobs"/></library:library>',
}
_MACRO = """
Function Setting(key, content)
    Dim made As New com.sun.star.beans.PropertyValue
    made.Name = key : made.Value = content : Setting = made
End Function

Sub Decide(source, command, target)
    On Error GoTo Failed
    opened = StarDesktop.loadComponentFromURL(source, "_blank", 0, Array(Setting("Hidden", True)))
    dispatcher = createUnoService("com.sun.star.frame.DispatchHelper")
    dispatcher.executeDispatch(opened.CurrentController.Frame, command, "", 0, Array())
    opened.storeToURL(target, Array(Setting("FilterName", "MS Word 2007 XML")))
    opened.close(True)
Failed:
End Sub

Sub Main
{jobs}
End Sub
"""


class Job(NamedTuple):
    source: Path
    decision: Decision


def decided(jobs: Sequence[Job], folder: Path) -> dict[Job, Path]:
    """Each result as LibreOffice saves it, in `folder`. A file that it could not open or save is left out."""
    targets = {job: folder / f"{job.source.stem}.{number}.{job.decision}ed.docx" for number, job in enumerate(jobs)}
    calls = (
        f'Decide("{job.source.resolve().as_uri()}", "{_COMMANDS[job.decision]}", "{target.resolve().as_uri()}")'
        for job, target in targets.items()
    )
    macro = escape(_MACRO.format(jobs="\n".join(calls)))
    module = (
        '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Jobs" '
        f'script:language="StarBasic">{macro}</script:module>'
    )
    profile = folder.resolve() / "profile"
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
    if not profile.is_dir():  # the first start writes its own list of macros
        subprocess.run(
            [*command, "--terminate_after_init"], capture_output=True, timeout=_SECONDS_TO_START, check=False
        )
    for name, content in (_PROFILE | {"Standard/Jobs.xba": module}).items():
        (file := profile / "user" / "basic" / name).parent.mkdir(parents=True, exist_ok=True)
        file.write_text(content, encoding="utf-8")
    for target in targets.values():
        target.unlink(missing_ok=True)
    timeout = _SECONDS_TO_START + _SECONDS_A_FILE * len(jobs)
    subprocess.run([*command, "macro:///Standard.Jobs.Main"], capture_output=True, timeout=timeout, check=False)
    return {job: target for job, target in targets.items() if target.is_file()}
