"""The rules that a report says it has followed."""

from collections.abc import Sequence

from gammaz.books.layout import tables
from gammaz.books.layout.page import LINE, Page
from gammaz.books.xlsx.book import Content
from gammaz.errors import Message

Clause = tuple[str, Message]

_GAMMA_Z = Message(
    "γz = 1 / (1 − ΔM / M1), from first order with reduced stiffness and design loads. It holds "
    "from four storeys. Up to 1.10 the structure is non-sway."
)
_GAMMA_F3 = Message(
    "Second-order effects may be found under the design loads divided by γf3 = 1.1, and then multiplied by "
    "it. That gives γz = 1 / (1 − ΔM / (γf3·M1)); with γf3 = 1 it is the formula above."
)
_AMPLIFIER = Message(
    "Up to 1.30, horizontal actions times 0.95·γz stand for second order. Above that, a "
    "second-order analysis is needed."
)
_STOREYS = Message("For each storey Q = ΣP·Δ / (V·h) and B2 = 1 / (1 − Q). They are shown for information.")

OF_FLOOR_TABLES: Sequence[Clause] = (
    ("NBR 6118, 15.5.3", _GAMMA_Z),
    ("NBR 6118, 15.3.1", _GAMMA_F3),
    ("NBR 6118, 15.7.2", _AMPLIFIER),
    ("Q, B2", _STOREYS),
    ("λ", Message("Estimated as γz / (γz − 1), for the sway mode only. A floor table cannot show torsion.")),
)
OF_MODELS: Sequence[Clause] = (
    *OF_FLOOR_TABLES[:4],
    ("FAVt", Message("γz with the sway under gravity added. The verdict goes by the larger of the two.")),
    ("NBR 6118, 15.5.2", Message("α = H·√(Nk/EI), with characteristic loads, Ecs and gross sections.")),
    ("NBR 6118, 8.2.8, 15.7.3", Message("The moduli, and the factors on bending stiffness for cracking.")),
    (
        "NBR 6118, 13.3",
        Message("Under 0.3 of the wind, sway is held to H/1700 and each storey's drift to Hi/850."),
    ),
    ("NBR 6118, 11.3.3.4.1", Message("The global imperfection, where the model asks for it.")),
    ("NBR 6123", Message("Static wind forces F = Ca·q·A, where the model has a WIND block.")),
)


def write(page: Page, clauses: Sequence[Clause]) -> None:
    rows: list[Sequence[Content]] = [(Message("clause"), Message("rule")), *clauses]
    page.section(Message("Clauses and formulas"), rows, [tables.text(3), tables.note(9)], after=2 * LINE)
    page.say(
        Message(
            "Clause numbers are those of NBR 6118:2014, from secondary sources. The engineer who signs "
            "answers for the input and its use."
        )
    )
