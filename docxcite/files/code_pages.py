"""Guessing the code page of text that is not Unicode.

A reference list is mostly ASCII with a few accented names, which is too little for general detectors: they often take
Western text for Central European. So Latin text is judged by whether its words are spelt as some language would.
"""

import re
from collections import Counter

# Where two readings are equally likely, the earlier wins.
_LATIN = ("cp1252", "cp1250", "mac_roman", "cp1254", "iso8859_2", "cp850", "cp1257")
_OTHER = ("cp1251", "gb18030", "cp932", "cp949", "big5", "koi8_r", "cp866", "cp1253", "cp1255", "cp1256", "euc_jp")
_ALPHABETS = (
    "äöüß", "àâçéèêëîïôùûœ", "áéíñóúü", "áâãàçéêíóôõú", "àèéìòù", "åäöé", "æøåé", "áðéíóúýþæö",
    "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ", "çğıİöşü",
    "ąčęėįšųūž", "āčēģīķļņšūž",
)  # fmt: skip
_PUNCTUATION = frozenset("–—‘’“”„«»…•°§©®™×±·ºª¿¡€£µ\xa0\xad")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
# The second byte of a Japanese or Chinese character may be that of "[" or "`".
_DOUBLE_BYTE_WORD = re.compile(rb"(?:[\x80-\xff][\x40-\x7e]?|[A-Za-z])+")
_HIGH_RUN = re.compile(rb"[\x80-\xff]{4,}|(?:[\x81-\x9f][\x40-\xfc]){3,}")
_RARE_SPELLING = re.compile(r"[ìòù][a-z]{2}|[^aeiou]ã[^oes]|õ[^e]|ø[ií]|^è[^rv]|[ií]æ$|ð[aeiu]n$|ý[a-z]|þ$|[aeiou]þ")


def guess_code_page(data: bytes) -> str:
    words = Counter(word for word in _WORD.findall(data[: 4 * 2**20]) if not word.isascii())
    sample = dict(words.most_common(2000))
    in_runs = sum(len(run) * count for word, count in sample.items() for run in _HIGH_RUN.findall(word))
    high = sum(sum(byte > 127 for byte in word) * count for word, count in sample.items())
    if in_runs * 3 > high and (encoding := _other_script(data)):
        return encoding
    return min(_LATIN, key=lambda encoding: sum(_oddity(word.decode(encoding, "replace")) for word in sample))


def _other_script(data: bytes) -> str:
    from charset_normalizer import from_bytes

    # Only the stretches in the other script: English entries around them would mislead the detector.
    stretches = b" ".join(word for word in _DOUBLE_BYTE_WORD.findall(data[: 2**20]) if _HIGH_RUN.search(word))
    best = from_bytes(stretches, cp_isolation=list(_OTHER), threshold=0.5).best()
    return best.encoding if best else ""


def _oddity(word: str) -> int:
    """How many things about a word no language written in Latin letters would do."""
    foreign = [character for character in word if not character.isascii()]
    letters = {character for character in foreign if character.isalpha() and character not in _PUNCTUATION}
    lowered = {letter if letter == "İ" else letter.lower() for letter in letters}
    oddity = 3 * sum(character not in letters and character not in _PUNCTUATION for character in foreign)
    oddity += 2 * min(len(lowered.difference(alphabet)) for alphabet in _ALPHABETS)
    oddity += 2 * len(re.findall(r"(?<=\w)[“”„«»…•°§©®™×±·¿¡€£‘](?=\w)|(?<=[a-z])[ºªµ]", word))
    oddity += len(re.findall(r"(?<=[^\W\d])[–—\xa0\xad](?=[a-z])", word)) + len(_RARE_SPELLING.findall(word.lower()))
    for before, after in zip(word, word[1:], strict=False):  # noqa: RUF007
        oddity += 2 * (before.islower() and after.isupper() and not (before + after).isascii())
    # A dash or quotation mark, misread as a letter, stands alone.
    return oddity + (word in letters and word not in "àéèåÉÀÁÅÖØÜŠŽČŁÇ")
