"""Parse ages to the warehouse's two forms: European ("1.3") and total ("5")."""

import re


def is_ambiguous(text: str) -> bool:
    """Whether two digits are a possible age in both European and Gilbert-Rich notation."""
    return bool(re.fullmatch(r"[2-4][1-4]", text)) and text[0] >= text[1]


def parse_age(text: str, notation: str | None = None) -> str | None:
    """An age in any notation.

    >>> parse_age("13"), parse_age("52", "gilbert_rich"), parse_age("5")
    ('1.3', '1.3', '5')
    """
    if notation == "total":
        return str(int(float(text))) if re.fullmatch(r"\d\d?(\.0)?", text) else None
    if re.fullmatch(r"[1-9]", text):
        return {None: text, "european": f"0.{text}"}.get(notation)
    match = re.fullmatch(r"([0-9])\.?([0-9])", text)
    if not match:
        return None
    first, second = int(match[1]), int(match[2])
    if notation == "gilbert_rich":
        return f"{second - 1}.{first - second}" if 1 <= second <= first else None
    return f"{first}.{second}"
