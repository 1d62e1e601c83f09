"""The one error that users see, and help with wording it."""

from collections.abc import Iterable
from difflib import get_close_matches


class EscapementError(Exception):
    """A refusal or failure. Its message names the place, the cause and the way out."""


class UsageError(EscapementError):
    """A command was called wrongly, whatever its files hold."""


def suggest(word: str, choices: Iterable[str]) -> str:
    """A sentence with the choice nearest to a wrong word or, if none is near, the choices.

    >>> suggest("hravest", ["counts", "harvest"])
    'Did you mean "harvest"?'
    """
    known = sorted(choices)
    if nearest := get_close_matches(word, known, n=1):
        return f'Did you mean "{nearest[0]}"?'
    if not known:
        return "There are none."
    return f"Choose from: {', '.join(known[:40])}{', ...' if len(known) > 40 else ''}."


def plural(n: int, noun: str) -> str:
    """A count with its noun.

    >>> plural(1200, "row")
    '1,200 rows'
    """
    return f"{n:,} {noun}{'' if n == 1 else 's'}"
