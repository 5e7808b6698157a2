"""A job of our own, in the form of TQS's plans."""

from itertools import product

import pytest

from gammaz import InputError
from gammaz.imports.blocks import Given
from gammaz.imports.importing import import_building
from tests.imports.small_frame import Result

PLAN = """\
$ Pavimento Tipo
DEFINE NLISTA     $ a comment
PROJETO 0
TMATERIAIS
   'Aço' 7.85 20000000.0
FIM
GEOMETRIA
DEFINE ESCALA 50.00
   1      0.000000,     0.000000
   2    600.000000,     0.000000
   3      0.000000,   400.000000
   4    600.000000,   400.000000
   5    300.000000,     0.000000
   6    300.000000,   400.000000
  V1   EIXO   1P1   5 -
       N     2P2
  V2   EIXO   3P3   ARE   4P4
  V3   EIXO   1P1   3P3
  V4   EIXO   2P2   4P4
  P1   1   CON
  P2   2   CON
  P3   3   CON
  P4   4   MOR
  L1   'SALA' GRE AREA 220400.00   1   2   4 P4   3 ANG 0.000
FIM
DIMENSOES
  V1   S1 20.0/50.0 S2 20.0/50.0 VOL 11000.00 550000.00
  V2   S1 20.0/50.0 DFS 30.00
  V3   S1 20.0/50.0
  V4   S1 20.0/50.0
  P1   R 60.000/20.000  BASE 10.000000,10.000000
  P2   R 60.000/20.000  ANG 90.000 BASE 10.000000,10.000000 FCK 'C45'
  PSU 2  590.0,-10.0; 610.0,-10.0; 610.0,30.0; -
         590.0,30.0;
  P3   G -10.0,410.0; -10.0,330.0; 10.0,330.0; 10.0,390.0; -
         70.0,390.0; 70.0,410.0; BASE 0.000000,400.000000 DSC 1
     LAMINAS 3 1
         -10.0,410.0; -10.0,330.0; -
         10.0,330.0;
  P4   R 40.000/40.000  BASE 20.000000,20.000000
  L1   12.000 LARM 1 1
FIM
CARGAS CASO 1
   L1   ADI   9.99
FIM
CARGAS CASO 3
   V3   DIS   0.60
   V1   DIP 1 5   0.36
   L1   ADI   0.10
   L1   DIP 5 6   0.30
FIM
CARGAS CASO 4
   L1   ADI   0.15
   L1   ARE   0.0,0.0; 200.0,0.0; 200.0,300.0; -
          0.0,300.0; 0.0,0.0;VAL   0.20
FIM
"""
STOREYS = """\
Definição de Pisos
------------------

Piso    Título           Cota        P.D.      Seção
                          m           m
 1     Tipo 2 quartos     2.5         3.0      1    CON
 2     Tipo 2 quartos     5.5         3.0      1
 3     Tipo 2 quartos    8.38        2.88      1    CON

Quantitativos
"""
WIND = Given(v0=35.0, category="IV")


def write_job(folder, plan=PLAN, storeys=STOREYS):
    summary = "".join(
        f"Piso {number}: Tipo\t\t\nBitola\tConcreto\tfck\t\n{kind}\t1.5\t{fck}\t\n"
        for number, (kind, fck) in product((3, 2, 1), {"Pilares": 35, "Vigas": 30, "Lajes": 30}.items())
    )
    files = {
        "Tipo/Tipo.LDF": plan,
        "Tipo/TIPO.lst": storeys,
        "Tipo/Old.LDF": "",
        "ESPACIAL/RESEST2.TXT": summary,
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="cp1252", newline="\r\n")
    return folder


class Job(Result):
    def __init__(self, folder, **texts):
        self.imported = import_building(write_job(folder, **texts), WIND)
        self.account = self.imported.account


def test_storeys_sections_and_concrete(tmp_path):
    job = Job(tmp_path)
    layout = job.analysis.description.layout
    assert [storey.height for storey in layout.storeys] == [3, 3, 2.88]
    assert job.rows("COLUMNS", "P1") == [{"name": "P1", "x": 20, "y": 0, "bx": 60, "by": 20}]
    assert job.rows("COLUMNS", "P2") == [{"name": "P2", "x": 600, "y": 20, "bx": 20, "by": 60, "fck": 45}]
    assert {(row["bx"], row["by"]) for row in job.rows("COLUMNS", "P3")} == {(20, 80), (80, 20)}
    fck = job.analysis.settings.fck
    assert {each.name: each.fck or fck for each in (*layout.columns, *layout.beams[:1])} == {
        "P1": 35, "P2": 45, "P3": 35, "P4": 35, "V1": 30,
    }  # fmt: skip
    assert not job.account.missing


def test_loads_are_in_tonnes_of_ten_kilonewtons(tmp_path):
    job = Job(tmp_path)
    slab = job.rows("SLABS")[0]
    assert (slab["dead"], slab["live"]) == (1 + 3 * 4 / 24, 1.5 + 2 * 6 / 24)
    assert job.rows("BEAMS", "V3")[0]["dead"] == 6
    assert job.rows("BEAMS", "V1")[0]["dead"] == pytest.approx(3.6 * 3 / 5.4, abs=0.005)
    assert job.rows("BEAMS", "V4")[0]["dead"] == 0


def test_a_hinge_and_a_drop_are_read_and_told(tmp_path):
    job = Job(tmp_path)
    assert job.rows("BEAMS", "V2")[0]["hinges"].en == "start"
    assert job.said("V2") == [
        "moved: its top is -0.30 m from the floor that it is put on",
        "simplified: ARE and ARD are read as hinges at that end",
    ]


@pytest.mark.parametrize(
    ("old", "new", "name", "words"),
    [
        ("V3   DIS   0.60", "V3   CON 1  0.60", "V3", "CON 1 0.60"),
        ("V3   DIS   0.60", "P1   FZ  12.0", "P1", "FZ 12.0"),
        ("12.000 LARM 1 1", "NER 5.0 20.0", "L1", "NER 5.0 20.0"),
        ("P1   1   CON", "P1   1   CON TIRANTE", "P1", "TIRANTE"),
        ("CARGAS CASO 1\n   L1", "CARGAS CASO 7\n   L1", "L1", "ADI 9.99"),
    ],
)
def test_a_word_that_is_not_understood_is_listed(tmp_path, old, new, name, words):
    said = Job(tmp_path, plan=PLAN.replace(old, new)).said(name)
    assert f"not read: '{words}' is not understood, and is left out" in said


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ({"plan": PLAN[: PLAN.index("   L1   ADI   0.15")]}, "Tipo.LDF is cut short"),
        ({"plan": PLAN[: PLAN.index("DIMENSOES")]}, "no concrete columns"),
        ({"plan": PLAN.replace("2P2   4P4", "2P2   9P4")}, "Tipo.LDF, line 19: 'V4 EIXO 2P2 9P4'"),
        ({"plan": PLAN.replace("600.000000,   400", "600.0x0000,   400")}, "line 12"),
        ({"storeys": STOREYS.replace(" 2     Tipo", " 4     Tipo")}, "lack storey 2"),
        ({"storeys": STOREYS.replace("8.38", "9.38")}, "disagree"),
        ({"storeys": STOREYS.replace("8.38", "8,38")}, "TIPO.lst, line 8"),
        ({"storeys": ""}, "process the job in TQS first"),
    ],
)
def test_a_damaged_job_is_refused(tmp_path, texts, cause):
    with pytest.raises(InputError, match=cause):
        Job(tmp_path, **texts)


def test_a_slab_of_an_unknown_kind_stops_the_check(tmp_path):
    with pytest.raises(InputError, match=r"SLABS, row \d+, column thickness \(cm\): 'MISSING'"):
        _ = Job(tmp_path, plan=PLAN.replace("12.000 LARM 1 1", "NER 5.0 20.0")).analysis


def test_a_plan_with_no_listing_is_refused(tmp_path):
    (tmp_path / "Teto").mkdir()
    (tmp_path / "Teto" / "Teto.LDF").write_text(PLAN, encoding="utf-8")
    with pytest.raises(InputError, match=r"Teto\.LDF has no listing"):
        Job(tmp_path)
