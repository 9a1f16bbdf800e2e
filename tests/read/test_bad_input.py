import io
import sys
import zipfile
from pathlib import Path

import pytest

from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.files.decoding import decode, decode_with_details
from docxcite.files.safe_xml import parse_xml
from docxcite.lists import find_entries
from docxcite.read import libreoffice, read_document, text_document
from docxcite.read.opening import document_from_bytes
from tests.lists.entries import APA, CHINESE, GOST
from tests.read.build import docx_parts, p, zipped

PARTS = docx_parts(p("References"), *map(p, APA))
GOOD = zipped(PARTS)
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


def with_body(xml):
    return zipped(PARTS | {"word/document.xml": xml})


def refusal(path):
    with pytest.raises(DocxciteError) as caught:
        find_entries(read_document(path))
    message = str(caught.value)
    assert path.name in message
    assert "\n" not in message
    return message


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.docx", b"", "empty"),
        ("a.txt", b"", "empty"),
        ("a.docx", GOOD[: len(GOOD) // 2], "cut short"),
        ("a.docx", GOOD.replace(b"PK\x03\x04", b"PK\x03\x05").replace(b"PK\x03\x05", b"PK\x03\x04", 1), "damaged"),
        ("a.docx", with_body(PARTS["word/document.xml"][:-30]), "damaged"),
        ("a.docx", with_body("<html/>"), "not a Word document"),
        ("a.docx", zipped({"notes.txt": "x"}), "not a Word document"),
        ("a.docx", b"plain words", "not a Word document"),
        ("a.docx", OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.docx", b"%PDF-1.7\n", "PDF"),
        ("a.txt", b"%PDF-1.7\n", "PDF"),
        ("~$thesis.docx", b"\x05Ruth ", "lock file"),
        ("a.txt", b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "not a text file"),
        ("a.txt", "Tides".encode("utf-16")[:-1], "cut short"),
        ("a.doc", OLD_OFFICE, "Save As"),
        ("a.rtf", rb"{\rtf1 a}", "needs LibreOffice"),
        ("a.docx", with_body("<a>" * 300 + "</a>" * 300), "nested more than 256"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_gets_one_line_with_its_name_and_the_cause(tmp_path, monkeypatch, name, data, cause):
    monkeypatch.setattr(libreoffice, "find_libreoffice", lambda: None)
    (tmp_path / name).write_bytes(data)
    assert cause in refusal(tmp_path / name)


def test_a_missing_file_and_a_folder_are_explained(tmp_path):
    assert "no such file" in refusal(tmp_path / "gone.docx")
    assert "folder" in refusal(tmp_path)


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("WORD_FILE_BYTES", 100, "larger than"),
        ("UNPACKED_BYTES", 1000, "unpacks to more than"),
        ("PACKAGE_MEMBERS", 2, "parts"),
        ("XML_NODES", 30, "XML elements"),
        ("PARAGRAPHS", 3, "paragraphs"),
        ("TEXT_PIECES", 3, "runs of text"),
        ("LINE_CHARACTERS", 50, "paragraph that starts"),
        ("ENTRY_CHARACTERS", 50, "Abbot, R. L."),
    ],
)
def test_each_limit_is_enforced(tmp_path, monkeypatch, limit, value, cause):
    (tmp_path / "a.docx").write_bytes(GOOD)
    monkeypatch.setattr(limits, limit, value)
    assert cause in refusal(tmp_path / "a.docx")


def test_line_breaks_count_as_paragraphs(tmp_path, monkeypatch):
    (tmp_path / "a.docx").write_bytes(zipped(docx_parts(p("\n".join(APA)))))
    monkeypatch.setattr(limits, "PARAGRAPHS", 3)
    assert "paragraphs" in refusal(tmp_path / "a.docx")


def test_a_part_that_understates_its_size_is_not_unpacked_further():
    data = bytearray(zipped({"word/document.xml": " " * 5_000_000}))
    size = data.rindex(b"PK\x01\x02") + 24
    data[size : size + 4] = (100).to_bytes(4, "little")
    with pytest.raises(DocxciteError, match="damaged"):
        document_from_bytes(bytes(data), "a.docx")


def test_pictures_are_never_unpacked(monkeypatch):
    opened, real = [], zipfile.ZipFile.open
    data = zipped(PARTS | {"word/media/image1.png": "x"})
    monkeypatch.setattr(zipfile.ZipFile, "open", lambda self, info: opened.append(info.filename) or real(self, info))
    document_from_bytes(data, "a.docx")
    assert "word/document.xml" in opened
    assert "word/media/image1.png" not in opened


def test_an_entry_with_three_thousand_authors_is_read_whole():
    text = "Abbot, R., " * 3000 + "& Wu, B. (2015). A large collaboration. Physics of Ferries, 1, 1-33."
    entries = find_entries(text_document("\n".join([APA[0], text, APA[1]]), "a"))
    assert [entry.text.text for entry in entries] == [APA[0], text, APA[1]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("use", ["<a>&x;</a>", '<a b="&x;"/>'])
def test_entities_are_never_resolved(tmp_path, encoding, use):
    (tmp_path / "private.txt").write_text("private")
    for declaration in ('"text"', f'SYSTEM "{(tmp_path / "private.txt").as_uri()}"'):
        with pytest.raises(DocxciteError, match="entities"):
            parse_xml(f"<!DOCTYPE a [<!ENTITY x {declaration}>]>{use}".encode(encoding), "a.xml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("before", ["", "\r\n"])
def test_xml_is_read_whatever_encoding_an_editor_saved_it_in(encoding, before):
    xml = f'{before}<?xml version="1.0" encoding="UTF-8"?><a>Müller</a>'
    assert parse_xml(xml.encode(encoding), "a.xml").text == "Müller"


@pytest.mark.parametrize(
    ("text", "encodings"),
    [
        ("Müller, É. “Fähren” 1–9", "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1252 mac_roman"),
        ("Sørensen, Å. (2001). Færger. São Paulo: Edições Muñoz.", "cp1252 mac_roman cp850"),
        ("O’Rourke, F. (2022). Piers, 14–17.", "cp1252 mac_roman"),
        ("Lefèvre, H. (1974). L’été à la mer. Paris: Éditions du Quai.", "cp1252 mac_roman"),
        ("Dvořák, J. (1999). Přívozy na řece. Wałęsa, Ł. (2001). Łódź.", "cp1250"),
        ("Yılmaz, Ş. (2010). İskele ve yolcu davranışı. Doğan.", "cp1254"),
        ("\n".join(APA + GOST[:2]).replace("—", "-").replace("–", "-").replace("№", "N"), "cp1251 koi8_r cp866"),
        ("\n".join(APA + CHINESE), "gb18030"),
        ("山田太郎 (2010). 渡し船の歴史について. 東京: みなと出版.", "cp932"),
        ("김하늘 (2010). 여객선 대기 시간에 관한 연구. 서울: 바다출판사.", "cp949"),
    ],
    ids=lambda value: value[:12],
)
def test_text_is_decoded_from_any_common_encoding(text, encodings):
    assert {name: decode(text.encode(name), "a") for name in encodings.split()} == dict.fromkeys(
        encodings.split(), text
    )


def test_a_guessed_encoding_is_reported():
    assert "cp1252" in decode_with_details("Müller".encode("cp1252"), "a.txt").warning
    assert not decode_with_details("Müller".encode(), "a.txt").warning
    assert decode("Müller, Jörg ".encode() + b"\x96", "a.txt") == "Müller, Jörg –"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n", "\u2028"])
def test_standard_input_is_read_with_any_line_ending(monkeypatch, ending):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(ending.join(APA).encode("utf-16"))))
    assert [paragraph.text.text for paragraph in read_document(Path("-")).paragraphs] == APA


def test_a_terminals_colour_codes_are_not_text():
    assert text_document("\x1b[1;32mTides\x1b[0m", "a").paragraphs[0].text.text == "Tides"
