"""The typeface of reports and drawings: DejaVu Sans, which matplotlib brings with it."""

from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags

FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")
FILE = FOLDER / "DejaVuSans.ttf"
CAPITAL = 0.729  # a capital's height, in ems


def text_width(text: str, height: float) -> float:
    """For capitals of that height."""
    return height / CAPITAL * sum(map(_advance, text))


@cache
def _advance(letter: str) -> float:
    font = FT2Font(str(FILE))
    if not font.get_char_index(ord(letter)):
        return 1
    return font.load_char(ord(letter), LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM
