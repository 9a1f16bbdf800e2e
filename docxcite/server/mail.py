"""Sending ticked records through the group's own SMTP server."""

import re
import smtplib
import ssl
from dataclasses import dataclass, field
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, make_msgid

from docxcite.errors import DocxciteError

DEFAULT_PORTS = {"starttls": 587, "tls": 465, "none": 25}
MAX_RECIPIENTS = 10
MAX_ATTACHMENT_BYTES = 10 * 2**20
_TIMEOUT_SECONDS = 20
_ADDRESS = re.compile(
    r"[\w+'-]+(\.[\w+'-]+)*@[a-z0-9]([a-z0-9-]*[a-z0-9])?(\.[a-z0-9]([a-z0-9-]*[a-z0-9])?)*", re.A | re.I
)


@dataclass(frozen=True, slots=True)
class Attachment:
    name: str
    media_type: str
    data: bytes


def check_address(text: str) -> str:
    """Only a bare address passes, so nothing typed can become a header."""
    if len(text) > 254 or not _ADDRESS.fullmatch(text):
        raise DocxciteError(f"{text[:80]!r} is not an e-mail address. Write it like name@example.org.")
    return text


def parse_recipients(text: str) -> list[str]:
    addresses = list(dict.fromkeys(check_address(part) for part in re.split("[,; ]+", text) if part))
    if not 1 <= len(addresses) <= MAX_RECIPIENTS:
        raise DocxciteError(f"Give between 1 and {MAX_RECIPIENTS} e-mail addresses, with commas between them.")
    return addresses


@dataclass(frozen=True, slots=True)
class Mailer:
    host: str
    port: int
    sender: str
    security: str = "starttls"
    user: str = ""
    password: str = field(default="", repr=False)

    def send(self, recipients: list[str], subject: str, body: str, attachment: Attachment) -> list[str]:
        """Returns the recipients that the server refused, when it took the others."""
        if len(attachment.data) > MAX_ATTACHMENT_BYTES:
            raise DocxciteError(
                f"The records fill more than {MAX_ATTACHMENT_BYTES // 2**20} MB. Download them instead."
            )
        message = EmailMessage(SMTP.clone(cte_type="7bit"))
        message["From"] = Address("docxcite", addr_spec=self.sender)
        message["To"] = ", ".join(recipients)
        # "=?" would begin an encoded word, which may hold a line break.
        message["Subject"] = " ".join(subject.replace("=?", "= ?").split())
        message["Date"] = formatdate(localtime=True)
        message["Message-ID"] = make_msgid(domain=self._domain)
        message.set_content(body)
        kind, _, subtype = attachment.media_type.partition("/")
        message.add_attachment(attachment.data, maintype=kind, subtype=subtype, filename=attachment.name)
        try:
            with self._connect() as server:
                if self.security == "starttls":
                    server.starttls(context=ssl.create_default_context())
                if self.user:
                    server.login(self.user, self.password)
                return list(server.send_message(message, self.sender, recipients))
        except smtplib.SMTPRecipientsRefused as error:
            raise DocxciteError("The mail server refused every address. Check them and send again.") from error
        except (OSError, UnicodeError) as error:  # smtplib's and ssl's own errors are OSErrors
            raise DocxciteError(
                f"The mail was not sent ({error}). Download the records instead, or ask whoever runs this server."
            ) from error

    def _connect(self) -> smtplib.SMTP:
        # smtplib would greet with the computer's name, which on Windows need not be ASCII.
        if self.security == "tls":
            context = ssl.create_default_context()
            return smtplib.SMTP_SSL(self.host, self.port, self._domain, timeout=_TIMEOUT_SECONDS, context=context)
        return smtplib.SMTP(self.host, self.port, self._domain, timeout=_TIMEOUT_SECONDS)

    @property
    def _domain(self) -> str:
        return self.sender.rpartition("@")[2]
