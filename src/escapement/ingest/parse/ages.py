"""Parse ages to the warehouse's two forms: European ("1.3") and total ("5")."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from escapement.ingest.contract import code_list, spelling_key

NOT_AGED = re.compile(r"0|00|0\.0|-1|-9+|99+|x\.?x|all|total|all ages|unaged")

# The notation of a column that is said to be European, and is written with points.
DOTTED = "dotted"


class Age(NamedTuple):
    """What a cell says of a fish's age. A scale that was read in part gives one of the zones."""

    age: str | None = None
    freshwater: int | None = None
    saltwater: int | None = None
    error: str | None = None


def parse_age(text: str, notation: str | None = None) -> Age | None:
    """An age in any notation. With none named, two digits are European and one is a total.

    >>> parse_age("13").age, parse_age("52", "gilbert_rich").age, parse_age("5").age
    ('1.3', '1.3', '5')
    >>> parse_age("3M")
    Age(age=None, freshwater=None, saltwater=3, error=None)
    """
    text = _plain(text)
    if NOT_AGED.fullmatch(text):
        return Age()
    if spelling_key(text) in code_list("age_errors") or re.fullmatch(r"e[0-9]{1,2}", text):
        return Age(error=text)
    if partial := re.fullmatch(r"[mrx?]\.?([0-7])|([0-7])m", text):
        return Age(saltwater=int(partial[1] or partial[2]))
    if partial := re.fullmatch(r"([0-4])\.?[frx?]|s([1-5])", text):
        return Age(freshwater=int(partial[1]) if partial[1] else int(partial[2]) - 1)
    if subscript := re.fullmatch(r"([1-9]) ?(?:\(|sub ?)([1-9])\)?", text):
        return _gilbert_rich(int(subscript[1]), int(subscript[2]))
    if notation == "total" and (total := re.fullmatch(r"0?([0-9]{1,2})(\.0)?", text)):
        return Age(total[1])
    if notation == DOTTED and re.fullmatch(r"[1-3]", text):  # 2.0 that has lost its zero.
        return _european(int(text), 0)
    if notation in (None, DOTTED) and re.fullmatch(r"[4-9](\.0)?", text):
        return Age(text[0])
    if re.fullmatch(r"[1-9]", text):  # In European notation, 03 that has lost its zero.
        return {None: Age(text), "european": _european(0, int(text))}.get(notation)
    if not (digits := re.fullmatch(r"([0-9])[._-]?([0-9])", text)):
        return None
    read = _gilbert_rich if notation == "gilbert_rich" else _european
    return read(int(digits[1]), int(digits[2]))


def total_age(age: str) -> int:
    """The years from spawning to return, for an age in one of the warehouse's forms."""
    return sum(map(int, age.split("."))) + ("." in age)


@lru_cache(1024)
def _plain(text: str) -> str:
    """Without what spreadsheets and typists add: 13.0, 1.30, 1,3, (1.3), "Age 1.3"."""
    text = re.sub(r"^age[ -]?", "", text.lower().replace(",", "."))
    text = re.sub("[\u2081-\u2089]", lambda digit: f"({ord(digit[0]) - 0x2080})", text)
    if re.fullmatch(r"[0-9]\.[0-9](0{5}|9{5})[0-9]*", text):  # It was stored in single precision.
        text = f"{float(text):.1f}"
    text = re.sub(r"^(\d\d)\.0+$|^(\d\.\d)0+$|^\((\d\.\d)\)$", r"\1\2\3", text)
    return text


def _european(freshwater: int, saltwater: int) -> Age:
    return Age(f"{freshwater}.{saltwater}", freshwater, saltwater)


def _gilbert_rich(total: int, year_to_sea: int) -> Age | None:
    return _european(year_to_sea - 1, total - year_to_sea) if 1 <= year_to_sea <= total else None


def shown_notation(counts: Mapping[str, int]) -> tuple[str | None, str | None]:
    """The notation that a column's ages show, or else an age whose meaning is open.

    No salmon spends five winters in fresh water, and no Gilbert-Rich age has its second digit
    above its first. A few typing errors do not decide a column.

    >>> shown_notation({"42": 9, "52": 5}), shown_notation({"42": 9, "32": 1})
    (('gilbert_rich', None), (None, '42'))
    """
    forms: Counter[str] = Counter()
    example: dict[str, str] = {}
    for text, n in sorted(counts.items(), key=lambda item: (-item[1], item[0])):
        form = _form(_plain(text))
        forms[form] += n
        example.setdefault(form, text)
    if not forms.keys() - {"digit", "whole", "ten", "other"}:
        return ("total" if forms["whole"] or forms["ten"] else None), None
    european = forms["european"] + forms["dotted"]
    open_to_both = forms["either"] + forms["rare_in_european"]
    told = european + forms["gilbert_rich"]
    if told >= 0.1 * open_to_both and told:
        if european <= 0.1 * told:
            return "gilbert_rich", None
        if forms["gilbert_rich"] + forms["rare_in_european"] <= max(
            0.1 * told, 1 if told > 3 else 0
        ):
            # Beside dotted ages a single digit is a total; beside 12 and 13 it has lost a zero.
            return (None if forms["dotted"] else "european"), None
    doubtful = ("rare_in_european", "gilbert_rich", "either")
    return None, next((example[form] for form in doubtful if form in example), None)


_FORMS = {
    "digit": r"[1-9]",
    "whole": r"[1-9]\.0",
    "ten": r"10",
    "dotted": r"[0-9][._-][0-9]",
    "gilbert_rich": r"[5-8][1-4]|[0-7]m|s[1-5]",
    "rare_in_european": r"4[1-4]",
    "either": r"2[12]|3[1-3]",
    "european": r"0[1-7]|1[1-7]|2[3-7]|3[4-7]|[mr][0-7]|[0-4][fr]",
}


def is_dotted(counts: Mapping[str, int]) -> bool:
    """Whether a column's European ages are written as 1.3, and never as 13."""
    forms = {_form(_plain(text)) for text in counts if re.fullmatch(r"[\d.,]+", text)}
    return "dotted" in forms and not forms & {"european", "either"}


@lru_cache(1024)
def _form(text: str) -> str:
    return next((form for form, pattern in _FORMS.items() if re.fullmatch(pattern, text)), "other")
