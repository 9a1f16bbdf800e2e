import socket
from dataclasses import replace

import pytest

from docxcite.formats import registry
from docxcite.server.limits import RateLimit
from docxcite.server.mail import Attachment, Mailer
from tests.server.loopback import free_port, mail_server

ACCENTED = "sésame ouvre-toi"
# aiosmtpd warns of a login without STARTTLS even where the whole connection is encrypted, and about its own attribute.
pytestmark = pytest.mark.filterwarnings("ignore:Requiring AUTH while", "ignore:Session.login_data")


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
    assert "not sent. The mail server does not offer the encryption" in send(ann, "a@example.org").text
    assert (inbox, ann.box("to")) == ([], "a@example.org")


@pytest.mark.parametrize(
    ("security", "password", "without"),
    [
        ("starttls", "open sesame", ()),
        ("starttls", ACCENTED, ()),
        ("tls", "open sesame", ()),
        ("tls", ACCENTED, ["PLAIN"]),
    ],
)
def test_mail_goes_encrypted_after_a_login(ann, site, certificate, monkeypatch, security, password, without):
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    with mail_server(security, certificate, ("jürgen" if without else "lib", password), without) as (received, port):
        site.mailer = Mailer("127.0.0.1", port, "l@example.org", security, "jürgen" if without else "lib", password)
        assert "Sent to a@example.org." in send(ann, "a@example.org").text
    assert len(received) == 1


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"password": ACCENTED + "!"}, "did not accept this site’s name and password"),
        ({"password": "sesame wrong"}, "did not accept this site’s name and password"),
        ({"password": "s\udce9same"}, "did not accept this site’s name and password"),
        ({"security": "tls"}, "No encrypted connection"),
        ({"user": ""}, "does not take mail from this site’s address"),
        ({}, "certificate cannot be trusted"),
    ],
)
def test_a_failure_is_told_in_plain_words_without_the_password(
    ann, site, certificate, monkeypatch, caplog, change, cause
):
    if change:
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    with mail_server("starttls", certificate, ("lib", ACCENTED)) as (received, port):
        site.mailer = replace(Mailer("127.0.0.1", port, "l@example.org", "starttls", "lib", ACCENTED), **change)
        assert cause in send(ann, "a@example.org").text
    logged = " ".join(record.getMessage() for record in caplog.records if record.name.startswith("docxcite"))
    assert (cause in logged, received) == (True, [])
    assert [part for part in ("same", "é", "xe9", "Errno", "SSL", "b'") if part in ann.text + logged] == []


def test_a_server_that_is_not_running_is_told_in_plain_words(ann, site):
    site.mailer = Mailer("127.0.0.1", free_port(), "l@example.org", "none")
    assert "not sent. The mail server cannot be reached. Download" in send(ann, "a@example.org").text


def test_the_same_page_sends_again_only_to_others_or_with_other_records(ann, inbox):
    ann.open("/").press("Show, download", ticks=["sea"])
    first, other = (ann.request_for("Send", {"to": to}) for to in ("a@example.org", "b@example.org"))
    assert ["only once" in ann.open(*each).text for each in (first, first, other)] == [False, True, False]
    ann.open("/").press("Save ticks", ticks=["gull1"]).open(*first)
    assert len(inbox) == 3


def test_each_user_may_send_only_so_many(ann, site, inbox):
    site.mails = RateLimit(2, 3600)
    assert [send(ann, "a@example.org").status for _ in range(3)] == [200, 200, 429]
    assert len(inbox) == 2


def test_mail_is_off_until_it_is_set_up(ann):
    assert "not set up to send" in ann.open("/").press("Show, download", ticks=["sea"]).text
    assert ann.open("/ticked/mail", {"csrf": ann.csrf, "to": "a@example.org"}).status == 404
