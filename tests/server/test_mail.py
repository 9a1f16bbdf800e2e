import email
import email.policy
import socket
from dataclasses import replace

import pytest
from aiosmtpd.controller import Controller

from docxcite.formats import registry
from docxcite.server.limits import RateLimit
from docxcite.server.mail import Attachment, Mailer


class Inbox(list):
    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nobody"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.append((envelope.rcpt_tos, email.message_from_bytes(envelope.content, policy=email.policy.SMTP)))
        return "250 OK"


@pytest.fixture
def inbox(site):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    controller = Controller(inbox := Inbox(), hostname="127.0.0.1", port=port, server_hostname="localhost")
    controller.start()
    site.mailer = Mailer("127.0.0.1", port, "library@example.org", security="none")
    yield inbox
    controller.stop()


def send(client, to, **others):
    client.open("/").press("Show, download", ticks=["muller1994"])
    return client.press("Send", {"to": to, **others})


def test_ticked_records_arrive_as_an_attachment(ann, inbox):
    assert "Sent to a@example.org, b@example.org." in send(ann, "a@example.org, b@example.org", format="ris").text
    ((recipients, message),) = inbox
    assert recipients == ["a@example.org", "b@example.org"]
    assert (message["From"], message["Subject"]) == ("docxcite <library@example.org>", "1 reference from group.bib")
    assert "ann sent you" in message.get_body().get_content()
    (attachment,) = message.iter_attachments()
    (reference,) = registry.by_name("ris").read(attachment.get_content(), attachment.get_filename()).references
    assert reference.creators[0].family == "Müller"


@pytest.mark.parametrize(
    "to",
    [
        "a@example.org\r\nBcc: b@example.org",
        "a@example.org\n",
        "a@example.org\u2028b@example.org",
        "A <a@example.org>",
        "=?utf-8?q?a=0A?=@example.org",
        "",
        ",".join(f"a{n}@example.org" for n in range(11)),
    ],
)
def test_only_plain_addresses_are_taken(ann, inbox, to):
    assert send(ann, to).status == 400
    assert inbox == []


def test_a_files_name_cannot_add_a_header(site, inbox):
    subject = "x\r\nBcc: b@example.org =?utf-8?q?=0D=0ACc:_c@example.org?="
    site.mailer.send(["a@example.org"], subject, "", Attachment("a.bib", "text/plain", b""))
    assert {"Bcc", "Cc"}.isdisjoint(inbox[0][1].keys())


def test_the_computers_name_need_not_be_ascii(ann, inbox, monkeypatch):
    monkeypatch.setattr(socket, "getfqdn", lambda *_: "Jürgens-PC.example")
    assert "Sent to" in send(ann, "a@example.org").text


def test_refused_addresses_are_named(ann, inbox):
    assert (
        "Sent to a@example.org. The mail server refused nobody@" in send(ann, "a@example.org nobody@example.org").text
    )
    assert "refused every address" in send(ann, "nobody@example.org").text


def test_nothing_goes_unencrypted_unless_that_was_chosen(ann, site, inbox):
    site.mailer = replace(site.mailer, security="starttls")
    assert "The mail was not sent (STARTTLS" in send(ann, "a@example.org").text
    assert (inbox, ann.box("to")) == ([], "a@example.org")


def test_each_user_may_send_only_so_many(ann, site, inbox):
    site.mails = RateLimit(2, 3600)
    assert [send(ann, "a@example.org").status for _ in range(3)] == [200, 200, 429]
    assert len(inbox) == 2


def test_mail_is_off_until_it_is_set_up(ann):
    assert "not set up to send" in ann.open("/").press("Show, download", ticks=["sea"]).text
    assert ann.open("/ticked/mail", {"csrf": ann.csrf, "to": "a@example.org"}).status == 404
