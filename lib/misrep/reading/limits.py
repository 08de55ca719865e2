"""How large a file may be. Each limit is far above real use, and is checked before the work."""

from misrep.errors import InputError

FILE_BYTES = 1_000_000_000
"""A text file, a workbook or standard input."""
WORKBOOK_BYTES = 500_000_000
"""What an xlsx file unpacks to."""
WORKBOOK_CELLS = 20_000_000
"""The rectangle from A1 to a sheet's last cell."""
COLUMNS = 20_000
PARQUET_CELLS = 400_000_000
PARQUET_BYTES = 4_000_000_000
"""What a Parquet file unpacks to."""
ARRAY_CELLS = 2_000_000_000
ARRAY_ROWS = 50_000_000


def check_size(name: str, size: int, limit: int, unit: str) -> None:
    if size > limit:
        raise InputError(
            f"{name}: too large, with more than {limit:,} {unit}; split it into smaller files"
        )
