"""The base of every dialog and feature window that works on the library."""

from docxcite.app.services.host import Host
from docxcite.app.widgets.base_dialog import BaseDialog


class Dialog(BaseDialog):
    def __init__(self, host: Host, title: str, *, size: tuple[int, int] | None = None, modal: bool = True) -> None:
        super().__init__(host, title, size=size, modal=modal)
        self.host = host
