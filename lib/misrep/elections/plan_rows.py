"""Read an ensemble with a row per plan and a column per district."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from misrep.elections.labels import check_named, read_labels, select
from misrep.elections.layouts import Layout
from misrep.elections.options import ReadOptions
from misrep.errors import InputError
from misrep.reading.numbers import as_fractions, read_numbers
from misrep.reading.table import Table

Plans = tuple[pd.DataFrame, NDArray[Any]]
"""The keys of each plan, and a (plans, districts) array of shares."""

_BLOCK_PLANS = 20_000


def read_plans(table: Table, layout: Layout, options: ReadOptions) -> Plans:
    keys = read_labels(table, layout, ReadOptions(where=options.where))
    check_named(table, layout, keys)
    if keys.columns.empty or keys.duplicated().any():
        if "plan" in keys:
            problem = "plan {} is listed twice; delete or rename one"
            table.refuse(keys.duplicated(), layout.roles["plan"], problem)
        keys["plan"] = np.arange(len(keys))
    keys = select(keys, options, table.name)
    table.cells = table.cells.loc[keys.index]
    numbers = read_numbers(table, layout.values, "share", options.decimal)
    shares = as_fractions(table, numbers, options.unit)
    for column in layout.values:
        table.refuse(shares[column].isna(), column, "the share is blank; fill it in")
    return keys.reset_index(drop=True), shares.to_numpy()


def read_array(array: NDArray[Any], name: str, options: ReadOptions) -> Plans:
    """Check an array of shares a block at a time, so that it can stay on disk."""
    keys = select(pd.DataFrame({"plan": np.arange(len(array))}), options, name)
    if options.where or options.columns:
        raise InputError(f"{name}: an array has no column names; drop --where and --column")
    if len(keys) < len(array):
        array = array[keys.index]
    if options.unit == "percent" or (options.unit is None and np.median(array[:1000]) > 2):
        array = array / 100
    for start in range(0, len(array), _BLOCK_PLANS):
        block = array[start : start + _BLOCK_PLANS]
        if not (block.min() >= 0 and block.max() <= 1):
            row, column = np.argwhere(~((block >= 0) & (block <= 1)))[0]
            raise InputError(
                f"{name}, row {keys.index[start + row]}, column {column} (counting from 0): "
                f"{block[row, column]:g} is not a share from 0 to 1; correct it"
            )
    return keys.reset_index(drop=True), array
