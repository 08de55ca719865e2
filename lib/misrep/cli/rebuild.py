"""Regenerate the computed tables from the raw election files."""

import argparse
from pathlib import Path

from misrep.cli.output import tell
from misrep.datasets import data_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--sources",
        metavar="DIR",
        type=Path,
        help="the folder of raw files, into which missing ones are downloaded "
        "(default: misrep-sources in .cache under your home folder)",
    )
    parser.add_argument(
        "--house-file",
        metavar="FILE",
        type=Path,
        help="a newer edition of the MIT Election Lab House file, which has no checksum to meet",
    )
    parser.add_argument(
        "--out",
        metavar="DIR",
        type=Path,
        help="where to write the tables (default: the package's own, which is data/ in a clone)",
    )


def run(arguments: argparse.Namespace) -> None:
    from misrep.rebuild import rebuild

    sources = arguments.sources or Path.home() / ".cache" / "misrep-sources"
    rebuild(sources, arguments.out or data_folder(), arguments.house_file, tell)
