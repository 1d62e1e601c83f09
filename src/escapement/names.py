"""How stocks are named."""

import re


def stock_name(text: str) -> str:
    """A stock as it is stored. Identifiers ignore letter case; other text stays as written.

    >>> stock_name(" North-Fork-Coho")
    'north-fork-coho'
    """
    text = text.strip()
    return text.lower() if re.fullmatch(r"[\w-]+", text) else text


def slug(text: str) -> str:
    """Lowercase words joined by hyphens.

    >>> slug("Bear Creek (upper) Coho")
    'bear-creek-upper-coho'
    """
    return "-".join(re.findall(r"[^\W_]+", text.lower()))
