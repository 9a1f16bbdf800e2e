import re

import pytest

from docxcite.model import Doubt, DoubtKind

SAMPLES = {"type": "thesis", "read": "publisher-place", "rival": "other"}


@pytest.mark.parametrize("kind", DoubtKind)
def test_a_doubt_is_known_again_by_its_sentence(kind):
    names = set(re.findall(r"\{(\w+)\}", kind.wording))
    names = names - {"label", "people", "is"} | ({"type"} if "label" in names else set())
    doubt = Doubt.of(kind, "genre", **{name: SAMPLES.get(name, f"the {{{name}}}") for name in names})
    assert Doubt.from_reason("genre", doubt.reason) == doubt


def test_a_doubt_names_its_field_as_its_type_does():
    reasons = [Doubt.of(DoubtKind.MISSING, name, type="patent").reason for name in ("author", "number")]
    assert reasons == ["Inventors are missing.", "Patent number is missing."]


def test_stored_ids_never_change(fixtures):
    assert set((fixtures / "stored" / "doubt-kinds-2.txt").read_text(encoding="utf-8").split()) == set(DoubtKind)
