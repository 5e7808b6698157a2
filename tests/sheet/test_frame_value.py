"""One value for a formula, and the lines that every output opens with."""

import io
import sys

import pytest

from gammaz import InputError, udfs
from gammaz.cli import main
from tests.support.reference_models import MODELS, model, records, reference
from tests.support.sheets import grid_building
from tests.support.structures import structure
from tests.support.towers import DATA

U3 = reference("regular_building")["combinations"]["U3"]


def in_portuguese(cells):
    return [cells[0], ["language", "pt"], *cells[1:]]


@pytest.mark.parametrize("item", ["gamma_z", "γz", "GAMA-Z", "gama_z Y", " FAVt "])
def test_an_item_is_found_however_it_is_spelled(item):
    assert udfs.gz_frame_value(model("regular_building"), item) == pytest.approx(U3["gamma_z"], abs=5e-4)


def test_every_item_of_the_summary_is_given_in_either_language_or_refused():
    cells = structure("thin_column")
    english, portuguese = (udfs.gz_frame_summary(each)[1:] for each in (cells, in_portuguese(cells)))
    for (name, value, *_), (nome, *_) in zip(english, portuguese, strict=True):
        for item in (name, nome):
            if value is None:
                with pytest.raises(InputError, match="has no value"):
                    udfs.gz_frame_value(cells, item)
            else:
                assert udfs.gz_frame_value(cells, item) == value


@pytest.mark.parametrize(
    ("cells", "item", "refusal"),
    [
        (model("regular_building"), "lamda global", "did you mean 'lambda global'"),
        (in_portuguese(model("regular_building")), "periodos", "não tem o item 'periodos'.*'período'"),
        (model("regular_building"), None, "item: is blank"),
        (model("plane_frame"), "gamma_z Y", "no value for 'gamma_z Y'$"),
        (model("plane_frame"), "lambda torsion", "no mode moves this way"),
        (grid_building("Floor,3,14", "25,25"), "amplifier", "none applies above 1.3"),
    ],
)
def test_what_does_not_exist_is_an_error(cells, item, refusal):
    with pytest.raises(InputError, match=refusal):
        udfs.gz_frame_value(cells, item)


@pytest.mark.parametrize(
    ("cells", "flags"),
    [
        (grid_building(), (1, 1)),
        (model("regular_building"), (1, 0)),  # its drift is over the limit
        (grid_building("Floor,3,3"), (0, 1)),
        (grid_building("Floor,3,30", "20,20"), (0, 0)),  # unstable
    ],
)
def test_trusted_and_passes_are_numbers(cells, flags):
    assert (udfs.gz_frame_value(cells, "confiável"), udfs.gz_frame_value(cells, "passes")) == flags


def test_a_sweep_says_which_variants_pass():
    rows = records(udfs.gz_frame_sweep(grid_building(), "COLUMNS.by", [[7, 15, 60]]))
    assert [(row["gamma_z"] == "unstable", row["passes"]) for row in rows] == [
        (True, 0),
        (False, 0),
        (False, 1),
    ]


@pytest.mark.parametrize(
    ("cells", "action"),
    [
        (grid_building(), "non-sway structure: no amplification is needed"),
        (model("regular_building"), f"multiply the horizontal actions by {0.95 * U3['gamma_z']:.2f}"[:-1]),
        (model("torsion_building"), "γz cannot be trusted here: use second order"),
        (grid_building("Floor,3,14", "25,25"), "beyond amplification"),
    ],
)
def test_the_verdict_opens_with_what_to_do(cells, action):
    assert action in records(udfs.gz_frame_verdict(cells))[0]["finding"]


def test_the_verdict_never_passes_eight_lines():
    cells = [*structure("thin_column"), [], ["FLOOR LOADS"], ["case", "Fx"], ["W1", 1], ["W2", 1], ["W3", 1]]
    rows = records(udfs.gz_frame_verdict(cells))
    assert [row["topic"] for row in rows[4:]] == ["warning"] * 4
    assert rows[-1]["finding"].startswith("3 more")


def test_the_command_gives_the_verdict_and_the_rest_only_when_asked(capsys):
    path = str(DATA / "structures" / "thin_column.csv")
    main(["check", path])
    brief = capsys.readouterr().out.splitlines()
    findings = [row["finding"] for row in records(udfs.gz_frame_verdict(structure("thin_column")))]
    assert all(line.endswith(finding) for line, finding in zip(brief, findings, strict=True))
    main(["check", path, "--verbose"])
    verbose = capsys.readouterr().out
    assert verbose.startswith("\n".join(brief)) and "concrete volume" in verbose and "λ torsion" in verbose


def test_greek_is_spelled_out_where_it_cannot_be_shown(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))
    main(["check", str(MODELS / "regular_building.csv")])
    printed = sys.stdout.buffer.getvalue().decode("cp1252")
    assert "Y: gamma_z = 1.198" in printed and "global lambda = 6.4" in printed
