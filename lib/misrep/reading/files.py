"""Open whatever the user has, by its content and not its extension."""

import io
import os
import sys
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from misrep.errors import InputError
from misrep.reading import grid, limits
from misrep.reading.decoding import decode
from misrep.reading.delimited import read_delimited
from misrep.reading.table import Recogniser, Table, tidy

Source = str | os.PathLike[str] | pd.DataFrame

_NPY, _PARQUET = b"\x93NUMPY", b"PAR1"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_COMPRESSED = (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd")


def source_name(source: Source) -> str:
    if isinstance(source, pd.DataFrame):
        return "the DataFrame"
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"expected a path or a DataFrame, not {type(source).__name__}; "
            "for bare shares use Profile or score"
        )
    return "standard input" if source == "-" else os.fspath(source)


def load(
    source: Source, recognise: Recogniser, *, sheet: str | None = None, decimal: str | None = None
) -> Table | NDArray[np.number]:
    """Read a path, "-" for standard input, or a DataFrame. A .npy file comes back as its array."""
    name = source_name(source)
    if isinstance(source, pd.DataFrame):
        return _from_frame(source, name)
    try:
        if source == "-":
            data = _read_limited(sys.stdin.buffer, name)
        else:
            path = Path(source)
            with path.open("rb") as stream:
                if path.is_file() and stream.peek(8).startswith((_NPY, _PARQUET)):
                    return _read_ensemble(path, stream.peek(8), name)
                limits.check_size(name, path.stat().st_size, limits.FILE_BYTES, "bytes")
                data = _read_limited(stream, name)
    except OSError as error:
        reason = (error.strerror or "it cannot be read").lower()
        raise InputError(f"{name}: {reason}; give the path of a results file") from None
    if data.startswith((_NPY, _PARQUET)):
        return _read_ensemble(io.BytesIO(data), data[:8], name)
    if data.startswith(_WORKBOOKS):
        from misrep.reading.workbook import read_workbook

        return read_workbook(data, name, recognise, sheet)
    if data.startswith(_COMPRESSED):
        raise InputError(f"{name}: this file is compressed; unpack it first")
    if sheet is not None:
        raise InputError(f"{name}: this is not a workbook, so it has no sheets; drop --sheet")
    return read_delimited(decode(data, name), name, recognise, decimal)


def _read_limited(stream: BinaryIO, name: str) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(1 << 24):
        size += len(chunk)
        limits.check_size(name, size, limits.FILE_BYTES, "bytes")
        chunks.append(chunk)
    return b"".join(chunks)


def _read_ensemble(file: Path | io.BytesIO, start: bytes, name: str) -> Table | NDArray[np.number]:
    npy = start.startswith(_NPY)
    try:
        return _read_npy(file, name) if npy else _from_frame(_read_parquet(file, name), name)
    except InputError:
        raise
    except Exception:  # Both readers raise many kinds of error on a damaged file.
        kind = ".npy file of numbers" if npy else "Parquet file"
        raise InputError(f"{name}: this is not a complete {kind}; save it again") from None


def _read_npy(file: Path | io.BytesIO, name: str) -> NDArray[np.number]:
    mapped = isinstance(file, Path)
    array: NDArray[np.number] = np.load(file, "r" if mapped else None, allow_pickle=False)
    if array.dtype.kind not in "fiu" or array.ndim not in (1, 2) or not array.size:
        raise InputError(
            f"{name}: the array holds {array.dtype} in the shape {array.shape}; "
            "save shares in the shape (plans, districts)"
        )
    array = np.atleast_2d(array)
    limits.check_size(name, array.size, limits.ARRAY_CELLS, "shares")
    limits.check_size(name, len(array), limits.ARRAY_ROWS, "plans")
    return array


def _read_parquet(file: Path | io.BytesIO, name: str) -> pd.DataFrame:
    from pyarrow import parquet

    opened = parquet.ParquetFile(file)
    about = opened.metadata
    unpacked = sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
    limits.check_size(name, about.num_rows * about.num_columns, limits.PARQUET_CELLS, "cells")
    limits.check_size(name, unpacked, limits.PARQUET_BYTES, "bytes once unpacked")
    frame: pd.DataFrame = opened.read().to_pandas()
    return frame


def _from_frame(frame: pd.DataFrame, name: str) -> Table:
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    if frame.empty:
        raise InputError(f"{name}: it is empty; give a table with a row per district")
    nested = [n for n, column in frame.items() if not pd.api.types.is_hashable(column.iloc[0])]
    frame = frame.astype(dict.fromkeys(nested, "str"))
    return grid.below_header(name, frame, [tidy(str(column)) for column in frame.columns], 1)
