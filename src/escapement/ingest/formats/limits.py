"""How large a file may be. Each limit is far above any real file."""

from escapement.errors import EscapementError

MB = 1_000_000
MOST_BYTES = 2_000 * MB
MOST_WORKBOOK_BYTES = 500 * MB
MOST_COLUMNS = 4_000
MOST_CELLS = 250_000_000
MOST_SHEET_CELLS = 50_000_000

# Real tables pack about tenfold. Past this size, more than a hundredfold is not a table.
ANY_PACKING_BELOW = 100 * MB
MOST_PACKING = 100


def most_unpacked(packed: int, most: int = MOST_BYTES) -> int:
    """The size that a packed file may unpack to."""
    return min(most, max(ANY_PACKING_BELOW, MOST_PACKING * packed))


def check_size(size: int, most: int, file_name: str, *, is_unpacked: bool = False) -> None:
    if size > most:
        raise EscapementError(
            f"{file_name}: it {'unpacks to' if is_unpacked else 'is'} more than the limit of "
            f"{most // MB:,} MB. Split it by stock or year, and load the parts."
        )


def check_shape(n_rows: int, n_columns: int, place: str, most_cells: int = MOST_CELLS) -> None:
    if n_columns > MOST_COLUMNS:
        raise EscapementError(
            f"{place}: {n_columns:,} columns are more than the limit of {MOST_COLUMNS:,}. "
            "Delete the unused columns, or split the table."
        )
    if n_rows * n_columns > most_cells:
        raise EscapementError(
            f"{place}: {n_rows:,} rows of {n_columns:,} columns are more than the limit of "
            f"{most_cells:,} cells. Delete stray cells far from the table, or split the table."
        )
