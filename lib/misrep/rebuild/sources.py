"""The raw files: who publishes each, its checksum, and its pinned public copy."""

from typing import NamedTuple


class Source(NamedTuple):
    name: str
    publisher: str
    sha256: str
    url: str | None
    """None where no identical copy is public."""


_MIT = "the MIT Election Data and Science Lab, doi:10.7910/DVN/IG0UN2"
_DOWNBALLOT = "The Downballot, the-downballot.com/p/data"
_GITHUB = "https://raw.githubusercontent.com/"
_DOWNBALLOT_COPY = (
    _GITHUB + "halevigil/competitive-districts/073517856f9dcf0f851340457e060a62c97565c8/data/"
)

_ALL = (
    Source(
        "1976-2024-house.tab",
        _MIT,
        "b83cf55cdffb0a8b7e5bbff91a265bb66a44ec393c252c3d67a3727ea3549ec6",
        _GITHUB + "music10019-arch/sideProjectFront/"
        "66d8b68e146cdd14b54c0c1d3da32410d4091d1f/1976-2024-house.tab",
    ),
    Source(
        "jacobson_HR4616.xls",
        "Gary Jacobson, UC San Diego",
        "22c953a70f5cce15f42f9b6e8f0165ef8f5b21176e97576586b5225feada2ad6",
        _GITHUB + "mikedecr/PS811-computing/"
        "1f77575e6f8e14967599f72e0c14cc2458bbb208/data/HR4616.xls",
    ),
    Source(
        "dailykos_lines2012.csv",
        _DOWNBALLOT,
        "3fcc99980b8716587d059831c48a5c368c6776343607feeaf2f4fdd4cbebe5fc",
        _DOWNBALLOT_COPY + "dailykos-2008-2012-pres-by-cd-2020-cycle.csv",
    ),
    Source(
        "dailykos_lines2020.csv",
        _DOWNBALLOT,
        "efcae3d7edbe39f0cd1895e4f328d8653e6bdd9eb658e0c9576e425b95d132ac",
        _DOWNBALLOT_COPY + "dailykos-2008-2020-pres-by-cd-2020-cycle.csv",
    ),
    Source(
        "dailykos_lines2022.csv",
        _DOWNBALLOT,
        "4298d1b60ab7cbe05e826567bf32b3bfd63a91f90654381d0be0cc4126f1542c",
        _DOWNBALLOT_COPY + "dailykos-2020-pres-by-cd-2022-cycle.csv",
    ),
    Source(
        "downballot_lines2024.csv",
        _DOWNBALLOT,
        "a6fb4b9f1af8d5d924a86751197c4532486a7a1d66e17850947c78687779e01e",
        _DOWNBALLOT_COPY + "downballot-2024-pres-by-cd.csv",
    ),
    Source(
        "uk_ge2024_constituency.csv",
        "the House of Commons Library",
        "041e5e52442391d29b38b6d830e7f4a192a098fc1d2824a33243cd0817fc1546",
        _GITHUB + "InductiveStep/colm-test/"
        "d74fafc63fc1552ac20b5b144cedc6752f8fdf04/HoC-GE2024-results-by-constituency.csv",
    ),
    Source(
        "downballot_lines2026_redrawn_states.csv",
        _DOWNBALLOT,
        "36dc9a072b865806227194f6f5975ec8c0faa39ae7869f044e505288b83132c5",
        None,
    ),
    Source(
        "nc_ensemble_2020_president.csv",
        "Dave's Redistricting",
        "bd67dacca851f93eaf37ed1466caa5e50f97881cf6c957be3bc684fce45db9c4",
        None,
    ),
)
SOURCES = {source.name: source for source in _ALL}
