import json
import xml.etree.ElementTree as ET
from itertools import combinations

import pytest

import fixedmethod as fm
from fixedmethod import space
from tests.space.models import FORCES, HERE, one_member

VIEWS = ["3d", "plan", "elevation"]
SIMPLE = {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]}


def texts(picture):
    return [label.text for label in picture.labels]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("view", VIEWS)
def test_every_picture_is_sound_and_no_label_covers_another(view):
    for frame in (space.load(HERE / "format-1.toml"), space.example("viaduct")):
        result, member = space.solve(frame), list(frame.lengths)[1]
        pictures = [result.diagram(what, view) for what in ["deflection", *FORCES]]
        line = space.influence(frame, "T", member=member, load="torque")
        pictures += [frame.diagram(view), line.diagram(view), line.diagram()]
        for picture in [*pictures, space.modes(frame)[0].diagram(view)]:
            assert "nan" not in ET.tostring(ET.fromstring(picture._svg()), "unicode")
            for a, b in combinations([label.box for label in picture.labels], 2):
                assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


def test_peaks_are_exact_and_moments_are_on_the_tension_side():
    """A propped cantilever has −wl²/8, and 9wl²/128 at 5l/8. It sags by wl⁴/184.6EI."""
    frame = one_member((7, 0, 0), {"A": "fixed", "B": "point"}, [{"member": "A-B", "w": 10}])
    result = space.solve(frame)
    heights = {x.text: x.centre.imag for x in result.diagram("My", "elevation").labels}
    assert heights["−61.25"] > 0 > heights["34.45"]
    assert "0.006502" in texts(result.diagram("deflection"))
    assert "Torque T (kN·m): zero throughout" in texts(result.diagram("T"))


def test_an_influence_line_labels_both_sides_of_its_jump():
    line = space.influence(one_member(supports=SIMPLE), "Qz", member="A-B", at=1)
    assert {"0.75", "−0.25"} <= set(texts(line.diagram()))


def test_peak_holds_the_scale_still():
    def drawn(P):
        result = space.solve(one_member(supports=SIMPLE, loads=[{"member": "A-B", "P": P}]))
        picture = result.diagram("My", "elevation", peak=10)
        return picture.box, min(point.imag for point in picture.paths[0].points)

    (box, depth), (same_box, twice) = drawn(5), drawn(10)
    assert box == same_box and twice == pytest.approx(2 * depth) and depth < -10


def test_results_show_and_save_and_names_stay_text(tmp_path):
    frame = space.example("viaduct").replace(title="<b>$x$").with_loads({"member": "P1-P2", "w": 1})
    line, modes = space.influence(frame, "uz", node="P2"), space.modes(frame)
    for result in (space.solve(frame), line, modes, modes[0]):
        assert "<b>" not in result._repr_html_() and json.dumps(result.to_dict())
    assert "<b>" not in frame.diagram()._svg()
    assert frame.diagram().save(tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    with fm.settings(language="ja"):
        assert "逆対称" in repr(modes)


def test_a_column_gets_no_label_in_plan():
    result = space.solve(one_member((0, 0, 3), loads=[{"node": "B", "Fx": 7}]))
    assert "−7" in texts(result.diagram("Qz")) and "−7" not in texts(result.diagram("Qz", "plan"))
