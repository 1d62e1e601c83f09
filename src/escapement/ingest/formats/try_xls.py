"""Open an xls workbook from standard input, in a process of its own. Exit 0 if it can be read.

A damaged one can make the parser ask for any amount of memory, which ends the whole process.
"""

import sys
from contextlib import suppress

MOST_MEMORY = 4 * 2**30


def main() -> None:
    import fastexcel

    content = sys.stdin.buffer.read()
    with suppress(ImportError, ValueError, OSError):  # Not every system can set a limit.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
    fastexcel.read_excel(content)


if __name__ == "__main__":
    main()
