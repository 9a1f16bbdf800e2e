"""Sending ticked records through the group's own SMTP server."""

import base64
import logging
import re
import smtplib
import socket
import ssl
from contextlib import closing, suppress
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

_GO_ON, _LOGGED_IN = 334, 235  # SMTP's replies
_CAUSES: tuple[tuple[type[Exception] | tuple[type[Exception], ...], str], ...] = (
    (smtplib.SMTPAuthenticationError, "The mail server did not accept this site’s name and password."),
    (smtplib.SMTPNotSupportedError, "The mail server does not offer the encryption or login that this site needs."),
    (smtplib.SMTPSenderRefused, "The mail server does not take mail from this site’s address."),
    (smtplib.SMTPDataError, "The mail server refused the message. It may be too large."),
    (ssl.SSLCertVerificationError, "The mail server’s certificate cannot be trusted."),
    (ssl.SSLError, "No encrypted connection to the mail server could be made."),
    ((socket.gaierror, UnicodeError), "The mail server’s name is not known."),
    ((TimeoutError, smtplib.SMTPServerDisconnected), "The mail server did not answer."),
    (smtplib.SMTPException, "The mail server turned the request down."),
    (OSError, "The mail server cannot be reached."),
)
"""The first that fits is told. The errors' own texts are never shown or logged, since they can quote the password."""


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
            with closing(self._connect()) as server:
                if self.security == "starttls":
                    server.starttls(context=ssl.create_default_context())
                if self.user:
                    self._log_in(server)
                refused = self._hand_over(server, message, recipients)
                with suppress(OSError):  # the mail has gone, however the server takes its leave
                    server.quit()
                return refused
        except smtplib.SMTPRecipientsRefused:
            raise DocxciteError("The mail server refused every address. Check them and send again.") from None
        except (OSError, UnicodeError) as error:  # smtplib's and ssl's own errors are OSErrors
            cause = next(words for kinds, words in _CAUSES if isinstance(error, kinds))
            reply = f", reply {error.smtp_code}" if isinstance(error, smtplib.SMTPResponseException) else ""
            logging.getLogger(__name__).warning("Mail through %s:%s failed%s. %s", self.host, self.port, reply, cause)
            raise DocxciteError(
                f"The mail was not sent. {cause} Download the records instead, or tell whoever runs this server."
            ) from None

    def _hand_over(self, server: smtplib.SMTP, message: EmailMessage, recipients: list[str]) -> list[str]:
        try:
            return list(server.send_message(message, self.sender, recipients))
        except smtplib.SMTPServerDisconnected:
            raise DocxciteError(
                "The mail server stopped answering, so the mail may or may not arrive. Ask before you send it again."
            ) from None

    def _log_in(self, server: smtplib.SMTP) -> None:
        if (self.user + self.password).isascii():
            server.login(self.user, self.password)
            return
        # smtplib can send only ASCII. RFC 4616 asks for UTF-8.
        server.ehlo_or_helo_if_needed()
        offered = server.esmtp_features.get("auth", "").upper().split()
        if "PLAIN" in offered:
            method, answers = "PLAIN", [f"\0{self.user}\0{self.password}"]
        elif "LOGIN" in offered:
            method, answers = "LOGIN", [self.user, self.password]
        else:
            raise smtplib.SMTPNotSupportedError
        code, _ = server.docmd("AUTH", method)
        for answer in answers:
            if code == _GO_ON:
                code, _ = server.docmd(base64.b64encode(answer.encode(errors="surrogateescape")).decode())
        if code != _LOGGED_IN:
            raise smtplib.SMTPAuthenticationError(code, b"")

    def _connect(self) -> smtplib.SMTP:
        # smtplib would greet with the computer's name, which on Windows need not be ASCII.
        if self.security == "tls":
            context = ssl.create_default_context()
            return smtplib.SMTP_SSL(self.host, self.port, self._domain, timeout=_TIMEOUT_SECONDS, context=context)
        return smtplib.SMTP(self.host, self.port, self._domain, timeout=_TIMEOUT_SECONDS)

    @property
    def _domain(self) -> str:
        return self.sender.rpartition("@")[2]
