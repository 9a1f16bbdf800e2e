"""The real command on loopback: many clients at once, and a kill in the middle of a write."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from docxcite.formats import bibtex
from tests.server.support import ARTICLE, LIBRARY, PASSWORD, http_client, served

CLIENTS, RECORDS_EACH = 20, 3
# Stops the server for good at one point of its write, and says when it has got there.
STALL = """
import builtins, io, os, time
from docxcite.files import atomic

def stall():
    print("stalled", flush=True)
    time.sleep(60)

class HalfWritten(io.FileIO):
    def write(self, data):
        super().write(data[: len(data) // 2])
        stall()

replace = os.replace
"""
MOMENTS = {
    "half written": ("atomic.open = HalfWritten", False),
    "just replaced": ("os.replace = lambda *names: (replace(*names), stall())", True),
}


def test_behind_a_proxy_the_public_name_is_known_and_sign_in_limits_count_by_visitor(library, accounts):
    def wrong_try(visitor, number):
        headers["X-Forwarded-For"] = visitor
        return client.sign_in(f"nobody{number}", "").status

    cheap_hash = "from docxcite.server import accounts as a\na._BLANK = a.replace(a._BLANK, n=16, p=1)"
    with served(library, "--public-url", "http://refs.test", before=cheap_hash) as (_, root):
        client = http_client(root, headers=(headers := {"Host": "refs.test"}))
        assert [wrong_try("127.0.0.2", number) for number in range(31)] == [403] * 30 + [429]
        assert wrong_try("127.0.0.3", 31) == 403
        headers["Host"] = "other.test"
        assert client.open("/").status == 400


def keys_in(library):
    text = library.read_text(encoding="utf-8")
    records, problems = bibtex.scan(text, library.name)
    assert (text.startswith(LIBRARY), problems) == (True, [])
    return {record.key: record.fields["added-by"] for record in records[63:]}, len(records) - 63


def test_twenty_clients_searching_and_adding_at_once_lose_no_record(library, accounts):
    for number in range(CLIENTS):
        accounts.set_password(f"user{number}", PASSWORD)
    start = threading.Barrier(CLIENTS, timeout=60)

    def work(number):
        client = http_client(root).sign_in(f"user{number}")
        start.wait()
        for turn in range(RECORDS_EACH):
            key = f"k{number}x{turn}"
            save = client.open("/add").press("Continue", ARTICLE | {"key": key}).request_for("Save")
            with ThreadPoolExecutor(2) as double_click:
                replies = [double_click.submit(client.send, *save) for _ in range(2)]
            assert [reply.result().status for reply in replies] == [200, 200]
            assert client.open(f"/?q={key}&whole_words=on").keys == [key]

    with served(library) as (_, root), ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(work, range(CLIENTS)))
    expected = {f"k{number}x{turn}": f"user{number}" for number in range(CLIENTS) for turn in range(RECORDS_EACH)}
    assert keys_in(library) == (expected, CLIENTS * RECORDS_EACH)


@pytest.mark.parametrize("moment", MOMENTS)
def test_killing_the_server_mid_write_leaves_a_whole_file_and_no_lock(library, accounts, ann, moment):
    patch, is_saved = MOMENTS[moment]
    with ThreadPoolExecutor(1) as pool, served(library, before=STALL + patch) as (process, root):
        saving = pool.submit(http_client(root).sign_in().add, {"key": "first"})
        saving.add_done_callback(lambda _: process.kill())  # a save that never stalls must fail, not hang
        assert process.stdout.readline() == "stalled\n"
        process.kill()
        assert isinstance(saving.exception(), OSError)
    ann.add({"key": "second"})
    assert list(keys_in(library)[0]) == ["first"] * is_saved + ["second"]
