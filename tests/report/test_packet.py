import hashlib
import html

import docx
import pytest

import trialsim
from tests.support import make_study

HOSTILE = "<script>&\x07"
PATIENTS = (
    "Patient,First dose,Dose,DLT,Response\n"
    f"{HOSTILE},2024-01-08,10,N,PD\nb,2024-01-15,10,N,SD\nc,2024-01-22,10,N,PR\n"
    "d,2024-03-04,20,Y,SD\ne,2024-03-11,20,NE,NE\nf,2024-04-02,20,N,\n"
)


@pytest.mark.parametrize("suffix", ["html", "docx"])
def test_the_packet_holds_the_advice_and_what_it_rests_on(command, study_file, tmp_path, suffix):
    data, path = tmp_path / "p.csv", tmp_path / f"packet.{suffix}"
    data.write_text(PATIENTS)
    study = study_file({"type": "boin12"}, targets={"toxicity": 0.3})
    status, printed, _ = command(
        "next", study, "--design", "d", "--data", data, "--as-of", "2024-04-10", "--report", path
    )
    # One DLT in one evaluable patient: Pr(Beta(2, 1) > 0.4) = 1 - 0.4².
    assert (status, "Level 2 (20) 3 1 1 0 1 1 84%" in " ".join(printed.split())) == (0, True)
    if suffix == "html":
        assert "<script>" not in path.read_text()
        text, pictures = html.unescape(path.read_text()), path.read_text().count("<img")
    else:
        file = docx.Document(path)
        text, pictures = " ".join(file.element.itertext()), len(file.inline_shapes)
    wanted = (
        printed.split("\n")[0],
        "84%",
        "<script>&",
        "What may follow",
        hashlib.sha256(data.read_bytes()).hexdigest(),
    )
    assert ([part for part in wanted if part not in text], pictures) == ([], 2)
    assert str(tmp_path) not in text


@pytest.mark.parametrize("outcomes", ["", "1?", "1TTT", "1NNN 2EEE 2EEN"])
def test_a_packet_at_any_point_of_a_trial(tmp_path, outcomes):
    study = make_study({"type": "boin12"}, patients=9)
    advice = trialsim.write_packet(study, "d", tmp_path / "p.html", outcomes=outcomes)
    assert advice == trialsim.next_dose(study, "d", outcomes=outcomes)
    assert ("What may follow" in (tmp_path / "p.html").read_text()) == (not advice.stop_reason)


def test_word_has_room_for_the_longest_heading(tmp_path):
    trialsim.write_packet(
        make_study({"type": "robust_lord"}), "d", tmp_path / "p.docx", outcomes="1N"
    )
    table = docx.Document(tmp_path / "p.docx").tables[1]
    widths = {column.cells[0].text: column.width.mm for column in table.columns}
    # In the wide font that stands in for a missing one, the word and its margins take 22 mm.
    assert min(widths["Own Pr(overdose)"], widths["Model Pr(overdose)"]) > 22
    assert sum(widths.values()) == pytest.approx(170, abs=0.1)
