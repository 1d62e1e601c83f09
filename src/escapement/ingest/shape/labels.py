"""Headers that are themselves data: the years, days, weeks, hours and ages across a wide table."""

import re
from functools import cache

from escapement.ingest.contract import Contract, code_list, shared, spelling_key
from escapement.ingest.parse.dates import date_parts
from escapement.ingest.parse.numbers import parse_number
from escapement.ingest.shape.headers import header_key, keys_of
from escapement.ingest.words import TOTAL

_COUNTED = r"(?:daily|counts?|daily count|catch|harvest|passage|salmon|number|no\.?)"
_AGE = re.compile(
    r"(?:(?P<sex>f|m|female|male)s?|age|ages|age class|r|x|a|n|p)?[ ._-]*\(?"
    r"(?:(?P<fresh>[0-4])[._,](?P<salt>[0-7])0?|(?P<digits>[0-8][0-7]?|9)(?:\.0)?)\)?"
    r"(?:[ _-]*(?:yrs?|years?|yo)(?:[ -]olds?)?)?"
)


def label_in(text: str, contract: Contract) -> tuple[str, str] | None:
    """The column that a header gives a value for, and that value."""
    if not contract.figure:
        return None
    text = text.lower().rstrip("*")
    if year := re.fullmatch(
        rf"(?:x|y|yr|year)?[ _]?((?:18|19|20)\d\d)(?:\.0)?(?: {_COUNTED})?", text
    ):
        return "year", year[1]
    if "age" in contract.columns and (age := _AGE.fullmatch(text)):
        return "age", age["digits"] or f"{age['fresh']}.{age['salt']}"
    if week := re.fullmatch(r"(?:stat\.? ?)?(?:wk|week|sw)[ ._]?([0-9]{1,2})", text):
        return "stat_week", week[1]
    if contract.kind == "counts":
        if hour := re.fullmatch(r"(?:1899-12-3\d )?(\d\d?:\d\d)(?::00)?(?: ?- ?\d\d?:\d\d)?", text):
            return "time", hour[1]
        if period := re.fullmatch(r"(?:period|hour|hr|h)?[ _]?([0-9]{1,2})", text):
            return "period", period[1]
    if parse_number(text) is None and date_parts(text):
        return "date", text
    return None


def sex_in(own: str, group: str) -> str | None:
    """The sex that an age's header, or the label over it, names."""
    age = _AGE.fullmatch(own.lower())
    sex = code_list("sex_codes").get(spelling_key((age and age["sex"]) or group))
    return sex or ("all" if re.search(TOTAL, group, re.I) else None)


def code_in(text: str, codes: str) -> str | None:
    """The species or method that a header such as "Sockeye daily" names."""
    name = re.sub(rf"^{_COUNTED}[ _]|[ _]{_COUNTED}$", "", text.lower())
    return None if name.isdigit() or len(name) < 3 else code_list(codes).get(spelling_key(name))


@cache
def series_by_key() -> dict[str, dict[str, str]]:
    """What each header that names an estimate gives. A bare return gives nothing by itself."""
    across = shared("across")
    named = {header_key(h): one["gives"] for one in across["series"] for h in one["headers"]}
    return named | {header_key(header): {} for header in across["returns"]}


def series_in(text: str) -> dict[str, str] | None:
    return next((series_by_key()[key] for key in keys_of(text) if key in series_by_key()), None)


def is_total(text: str) -> bool:
    """Whether a header is that of a column of totals."""
    return bool(re.search(r"(?<![a-z])(sub)?(totals?|tot|sum)(?![a-z])|^all\b", _words(text)))


def is_name(text: str) -> bool:
    """Whether a header can be that of a stream or a fishery.

    >>> is_name("Upper Bear Creek"), is_name("Upper 95% CI"), is_name("waterTemp")
    (True, False, False)
    """
    words = words_in(text)
    ruled_out = words & set(shared("across")["not_names"])
    is_place = ruled_out <= {"upper", "lower"} and words - ruled_out - {"bound", "limit"}
    return bool(text) and bool(is_place or not ruled_out)


def words_in(text: str) -> set[str]:
    """The words of a header, in lowercase."""
    return set(re.findall(r"[^\W\d_]+", _words(text.replace("%", " pct "))))


def _words(text: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower()
