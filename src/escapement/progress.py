"""A bar for long work. It shows only on a terminal: a log gets the commands' plain lines."""

import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic
from typing import Any, TypeVar

T = TypeVar("T")

DELAY_SECONDS = 1.0
LINE_SECONDS = 10.0


def bar(title: str, unit: str, total: int | None = None) -> Any:
    """A tqdm bar, to use in `with`. It appears after a second, and is gone when the work is."""
    from tqdm import tqdm

    # The real stream, since a build sends what its fits print to a log.
    stream = sys.__stderr__
    return tqdm(
        desc=title,
        unit=unit,
        total=total,
        file=stream,
        disable=None if stream else True,
        leave=False,
        delay=DELAY_SECONDS,
    )


def counting(
    items: Collection[T], title: str, unit: str, progress: Callable[[str], None]
) -> Iterator[T]:
    """Each item, under a bar. Where no bar can show, `progress` gets the count now and then."""
    said_at = monotonic()
    with bar(title, unit, len(items)) as shown:
        for done, item in enumerate(items, 1):
            yield item
            shown.update()
            if shown.disable and done < len(items) and monotonic() - said_at >= LINE_SECONDS:
                progress(f"{title}: {done:,} of {len(items):,} {unit}s done.")
                said_at = monotonic()


@contextmanager
def stages(title: str, names: Sequence[str], *, is_shown: bool) -> Iterator[Callable[[], None]]:
    """A bar over a few long stages, whose clock runs while a library works. Yields "next stage"."""
    if not is_shown:
        yield lambda: None
        return
    with bar(f"{title}, {names[0]}", "stage", len(names)) as shown:
        later, ended = iter(names[1:]), Event()

        def next_stage() -> None:
            shown.set_description_str(f"{title}, {next(later)}", refresh=False)
            shown.update()

        def tick() -> None:
            while not ended.wait(0.5):
                shown.update(0)

        shown.miniters, shown.dynamic_miniters = 0, False
        clock = Thread(target=tick, daemon=True)
        clock.start()
        try:
            yield next_stage
        finally:
            ended.set()
            clock.join()
