"""Times reading a Word file and finding its list: `python -m tools.benchmarks.reading`.

Each file is read in a new process, imports included, and the best of three runs is given in CPU time.
"""

import copy
import subprocess
import sys
import tempfile
from pathlib import Path

import docx
from docx.document import Document

from tools.make_sample import REFERENCES, SECTIONS

_MEASURE = """
import sys, time, pathlib
start = time.process_time()
from docxcite.lists import find_entries
from docxcite.read import read_document
document = read_document(pathlib.Path(sys.argv[1]))
read = time.process_time()
entries = find_entries(document)
print(len(entries), read - start, time.process_time() - read)
"""
_WORDS_A_PAGE = 300
_WORDS_A_RUN = 8


def thesis(pages: int, entries: int) -> Document:
    """Its text is cut into runs with their own fonts, as editing in Word leaves it."""
    document = docx.Document()
    for text in (text for section in SECTIONS.values() for text in section):
        paragraph, words = document.add_paragraph(), text.split()
        for start in range(0, len(words), _WORDS_A_RUN):
            font = paragraph.add_run(" ".join(words[start : start + _WORDS_A_RUN]) + " ").font
            font.name, font.size = "Times New Roman", docx.shared.Pt(12)
    body = [paragraph._p for paragraph in document.paragraphs]
    words_in_body = sum(len(paragraph.text.split()) for paragraph in document.paragraphs)
    heading = document.add_heading("References", 1)._p
    for _ in range(pages * _WORDS_A_PAGE // words_in_body):
        for element in body:
            heading.addprevious(copy.deepcopy(element))
    models = []
    for reference in REFERENCES:
        paragraph = document.add_paragraph()
        for position, text in enumerate(reference.split("*")):
            paragraph.add_run(text).italic = True if position % 2 else None
        models.append(paragraph._p)
    for number in range(entries - len(models)):
        models[0].addprevious(copy.deepcopy(models[number % len(models)]))
    return document


def measure(label: str, path: Path) -> None:
    command = [sys.executable, "-c", _MEASURE, str(path)]
    runs = [subprocess.run(command, capture_output=True, text=True, check=True).stdout.split() for _ in range(3)]
    entries, reading, finding = min(((int(n), float(a), float(b)) for n, a, b in runs), key=lambda run: sum(run[1:]))
    each = (reading + finding) / entries * 1000
    print(f"{label:24} {entries:6} entries  reading {reading:.2f} s  finding {finding:.2f} s  {each:.3f} ms an entry")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        word, text = Path(folder, "list.docx"), Path(folder, "list.txt")
        for label, pages, entries in (("300-page thesis", 300, 300), ("Word list", 0, 5000), ("Word list", 0, 50_000)):
            thesis(pages, entries).save(str(word))
            measure(label, word)
        lines = (REFERENCES[number % len(REFERENCES)].replace("*", "") for number in range(50_000))
        text.write_text("\n".join(lines), encoding="utf-8")
        measure("text list", text)


if __name__ == "__main__":
    main()
