import pytest

from docxcite.word.rewriting import Options
from tests.word.rewriting import papers


@pytest.fixture
def rewrite(tmp_path):
    """Writes a paper, rewrites it, and checks that the copy is safe."""

    def rewrite(blocks=None, *, edit=None, alter=None, parts=None, name="paper.docx", **options):
        source = papers.write(tmp_path / name, blocks or papers.body(), alter, **parts or {})
        return papers.rewritten(source, Options(**options), edit)

    return rewrite
