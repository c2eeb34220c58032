"""Japanese text on machines without a Japanese font, by way of IPAexGothic.

The font comes with the matplotlib-fontja package, which is not imported because that would change
the user's matplotlib settings.
"""

import base64
import io
import re
import sys
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

FAMILY = "Helvetica, Arial, Liberation Sans, fixedmethod-ja, sans-serif"
JAPANESE = re.compile("[\u2460-\u24ff\u3000-\u9fff\uf900-\ufaff\uff00-\uffef]")


@cache
def japanese_font() -> Path:
    package = find_spec("matplotlib_fontja")
    assert package and package.origin
    return Path(package.origin).parent / "fonts" / "ipaexg.ttf"


@cache
def register_japanese() -> str:
    """Make the font known to matplotlib, and give its name."""
    from matplotlib.font_manager import fontManager

    fontManager.addfont(japanese_font())
    return "IPAexGothic"


def font_face(text: str) -> str:
    """CSS that carries just the Japanese letters of this text; empty if it has none.

    Python in a browser leaves them to the device's own fonts, rather than fetch 5 MB.
    """
    if sys.platform == "emscripten":
        return ""
    letters = "".join(sorted(set(JAPANESE.findall(text))))
    return _font_face(letters) if letters else ""


@lru_cache(maxsize=64)
def _font_face(letters: str) -> str:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    cutter = subset.Subsetter(subset.Options(hinting=False, layout_features=[]))
    cutter.populate(text=letters)
    file = io.BytesIO()
    with TTFont(japanese_font(), lazy=True, recalcTimestamp=False) as font:
        cutter.subset(font)
        font.flavor = "woff"
        font.save(file)
    return (
        "@font-face{font-family:fixedmethod-ja;"
        f"unicode-range:{','.join(f'U+{ord(letter):X}' for letter in letters)};"
        f"src:url(data:font/woff;base64,{base64.b64encode(file.getvalue()).decode()})}}"
    )
