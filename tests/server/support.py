"""A small library, a client that fills in the real forms, and a server in a process of its own."""

import contextlib
import re
import subprocess
import sys
import urllib.error
import urllib.request
from collections import namedtuple
from urllib.parse import urlencode

import lxml.html

from docxcite.formats import bibtex

PASSWORD = "seven tall ships"
LIBRARY = r"""% The group's library.   Mind the layout!
@string{cs = "Coastal Studies"}
@preamble{"\newcommand{\noop}[1]{}"}

@Article{muller1994,
  Author  = {M{\"u}ller, Anna and Ben Okafor},  % checked
  Title   = "Tide tables for $\alpha$ waves",
  Journal = cs,
  Year    = 1994, month = mar,
  shelf   = {B 12}
}
free text between entries
@inproceedings{muller1994b, author={Liv Berg}, title={Reefs}, crossref={sea}}
@proceedings{sea, editor={Karl Müller}, title={Sea Symposium}, year=2010}
""" + "".join(f"@book{{gull{n}, author={{Ida Gull}}, title={{Birds, part {n}}}, year={1950 + n}}}\n" for n in range(60))
ARTICLE = {
    "field-author": "Nuñez, Eva\n{Food and Water Agency}",
    "field-title": "Salt & sand: 100% of the DNA",
    "field-journal": "Dunes",
    "field-year": "2021",
}
THREE_REFERENCES = """Okafor, B., & Lind, S. (2019). Sand in motion. Journal of Dunes, 14(3), 153-160.
Gull, I. (1951). Birds, part 1. Oxford: Oxford University Press.
Berg, L. (2021). Reefs at night. Marine Biology, 7(2), 11-19.
"""
Reply = namedtuple("Reply", "status headers data")


class Client:
    """Keeps the last page, and sends what a browser would for one of its buttons."""

    def __init__(self, send):
        self.send = send

    def open(self, address, data=None):
        self.reply = self.send(address, data)
        self.status = self.reply.status
        if "html" in self.reply.headers["Content-Type"]:
            self.page = lxml.html.fromstring(self.reply.data.decode())
            self.text = " ".join(self.page.text_content().split())
        return self

    def request_for(self, label, values=None, ticks=()):
        button = next(each for each in self.page.iter("button") if each.text.startswith(label))
        form = next(button.iterancestors("form"))
        values = dict(values or {})
        assert values.keys() <= set(form.inputs.keys()), "the form has no such box"
        pairs = [(name, value) for name, value in form.form_values() if name not in values]
        order = list(form.inputs.keys())
        pairs = sorted(
            [*pairs, *values.items(), *(("tick", key) for key in ticks)], key=lambda pair: order.index(pair[0])
        )
        if button.get("name"):
            pairs.append((button.get("name"), button.get("value", "")))
        action = button.get("formaction", form.action).partition("#")[0]
        return (action, pairs) if form.method == "POST" else (f"{action}?{urlencode(pairs)}", None)

    def press(self, label, values=None, ticks=()):
        return self.open(*self.request_for(label, values, ticks))

    def sign_in(self, name="ann", password=PASSWORD):
        return self.open("/sign-in").press("Sign in", {"name": name, "password": password})

    def add(self, values):
        return self.open("/add").press("Continue", ARTICLE | values).press("Save")

    @property
    def keys(self):
        return self.page.xpath("//input[@name='shown']/@value")

    @property
    def csrf(self):
        return self.open("/sign-in").page.xpath("//input[@name='csrf']/@value")[0]

    def box(self, name):
        return self.page.get_element_by_id(name).value


def entries(library):
    records, problems = bibtex.scan(library.read_text(encoding="utf-8"), "")
    assert problems == []
    return {record.key: record.fields for record in records}


def app_client(app):
    client = app.test_client()

    def send(address, data):
        body = (
            {"method": "POST", "data": urlencode(data), "content_type": "application/x-www-form-urlencoded"}
            if data
            else {}
        )
        reply = client.open(address, follow_redirects=True, **body)
        return Reply(reply.status_code, reply.headers, reply.data)

    found = Client(send)
    found.browser = client
    return found


def http_client(root, cookies=None, headers=None):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(cookies))

    def send(address, data):
        try:
            body = urlencode(data).encode() if data else None
            reply = opener.open(urllib.request.Request(root + address, body, headers or {}), timeout=60)
        except urllib.error.HTTPError as refusal:
            reply = refusal
        with reply:
            return Reply(reply.status, reply.headers, reply.read())

    return Client(send)


@contextlib.contextmanager
def served(library, *arguments, before=""):
    """Yields the process and its address. `before` is Python that runs first in that process."""
    program = f"{before}\nimport sys\nfrom docxcite.cli import main\nsys.exit(main())"
    command = [sys.executable, "-c", program, "serve", str(library), "--port", "0", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            said = ""
            while not (found := re.search(r"Serving on (http://127\.0\.0\.1:\d+)/", said)):
                line = process.stderr.readline()
                assert line, f"the server stopped: {said}"
                said += line
            yield process, found[1]
        finally:
            process.kill()
