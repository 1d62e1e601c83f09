"""Figures as people read them. An unknown one is blank."""

import re

_PEOPLE = re.compile(r"\b(bayesian|chapman|darroch|huggins|petersen|ricker|schaefer)\b")


def fish(value: float | None) -> str:
    """A number of fish.

    >>> fish(5645.4), fish(None)
    ('5,645', '')
    """
    return "" if value is None else f"{value:,.0f}"


def decimal(value: float | None, digits: int = 2) -> str:
    return "" if value is None else f"{value:,.{digits}f}"


def percent(share: float | None) -> str:
    return "" if share is None else f"{share:.0%}"


def interval(lower: float | None, upper: float | None, digits: int = 0) -> str:
    """An interval or a goal, which may have no upper end.

    >>> interval(1800, 3800), interval(1800, None), interval(None, None)
    ('1,800 to 3,800', '1,800 or more', '')
    """
    if lower is None:
        return ""
    end = "or more" if upper is None else f"to {decimal(upper, digits)}"
    return f"{decimal(lower, digits)} {end}"


def p_value(value: float | None) -> str:
    """A P-value.

    >>> p_value(0.0004), p_value(0.0496)
    ('<0.001', '0.050')
    """
    return "<0.001" if value is not None and value < 0.001 else decimal(value, 3)


def words(name: str | None) -> str:
    """A method or another name of the warehouse's, in a sentence.

    >>> words("darroch_pooled")
    'Darroch pooled'
    """
    text = (name or "").replace("mark_recapture", "mark-recapture").replace("_", " ")
    return _PEOPLE.sub(lambda match: match[0].capitalize(), text)


def sentence(text: str) -> str:
    """Text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def sizes(size_classes: str | None) -> str:
    """The fish that a figure covers.

    >>> sizes("all"), sizes("medium, large")
    ('all sizes', 'medium, large fish')
    """
    return "all sizes" if size_classes in (None, "all") else f"{size_classes} fish"
