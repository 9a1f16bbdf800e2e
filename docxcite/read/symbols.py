"""The Symbol font, in which older documents type Greek letters and signs."""

_CODES = {
    **dict(zip(range(0x41, 0x5B), "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
    **dict(zip(range(0x61, 0x7B), "αβχδεφγηιϕκλμνοπθρστυϖωξψζ", strict=True)),
    **dict(zip(range(0xA2, 0xBF), "′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—", strict=True)),
    **dict(zip(range(0xD2, 0xD8), "®©™∏√·", strict=True)),
    **dict(zip(range(0xE2, 0xE6), "®©™∑", strict=True)),
    0x2D: "–",
}
# Word stores the font's codes either as they are or moved into the private use area.
_TABLE = {0xF000 + code: chr(code) for code in range(0x20, 0x7F)} | _CODES | {0xF000 + c: t for c, t in _CODES.items()}


def from_symbol_font(text: str) -> str:
    return text.translate(_TABLE)


def symbol(font: str, hex_code: str) -> str:
    """The character of a w:sym. Those of picture fonts such as Wingdings serve as bullets."""
    try:
        code = int(hex_code, 16)
    except ValueError:
        return ""
    if font == "Symbol" and code in _TABLE:
        return _TABLE[code]
    return chr(code) if 0x20 <= code < 0xD800 and "dings" not in font else "•"
