import re

import pytest

from docxcite.text import years


@pytest.mark.parametrize(
    ("fragment", "years_of_its_kind", "others"),
    [
        (years.YEAR, "1400 1999 2099", "1399 2100 2019a 199"),
        (years.YEAR_WITH_LETTER, "2019 2019b", "2019bc 2019B"),
        (years.RECENT_YEAR, "1900 2099", "1899 2100"),
        (years.ANY_YEAR, "1066 2999", "0999 3000"),
        (years.ANY_YEAR_WITH_LETTER, "1066 2563a", "3000a"),
        (years.OTHER_ERA_YEAR, "1398 1441 2563", "2019"),
    ],
)
def test_a_fragment_is_one_group_that_captures_nothing(fragment, years_of_its_kind, others):
    pattern = re.compile(rf"\({fragment}?\)", re.VERBOSE)
    fitting = [text for text in f"{years_of_its_kind} {others}".split() if pattern.fullmatch(f"({text})")]
    assert (fitting, pattern.groups) == (years_of_its_kind.split(), 0)
    assert pattern.fullmatch("()")


def test_a_year_is_no_part_of_a_longer_number():
    assert years.first_year("No. 120194, May 1998, reprinted 2004") == "1998"
    assert years.first_year("No. 120194") == ""
    assert [years.is_recent_year(number) for number in (1899, 2019, 20190)] == [False, True, False]
