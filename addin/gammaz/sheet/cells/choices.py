"""The keywords that choose among the clauses of `codes`."""

from gammaz.codes.nbr6118.alpha import Bracing
from gammaz.codes.nbr6118.gamma_z import Code
from gammaz.codes.nbr6123.drag import Turbulence
from gammaz.codes.nbr6123.wind import SizeClass
from gammaz.codes.published.correlation import Author, Between, Fit
from gammaz.sheet.cells.words import Keywords

CODES: Keywords[Code] = Keywords(
    {
        "NBR 6118": (
            *("NBR 6118", "NBR 6118", "NBR", "ABNT NBR 6118"),
            *(f"NBR 6118:{edition}" for edition in (2003, 2007, 2014, 2023, 2026)),
        ),
        "ACI 318": ("ACI 318", "ACI 318", "ACI"),
        "EC2": ("EC2", "EC2", "Eurocode 2", "Eurocódigo 2", "EN 1992"),
        "NBR 6118:1980": ("NBR 6118:1980", "NBR 6118:1980", "NBR 6118/1980", "NBR 6118/80"),
    }
)
BRACINGS: Keywords[Bracing] = Keywords(
    {
        "frames": ("frames", "pórticos", "frame", "pórtico"),
        "mixed": ("mixed", "misto", "mista", "mistos", "mistas"),
        "walls": ("walls", "pilares-parede", "paredes", "wall", "parede", "pilar-parede"),
    }
)
AGGREGATES = Keywords(
    {
        "basalt": ("basalt", "basalto"),
        "diabase": ("diabase", "diabásio"),
        "granite": ("granite", "granito"),
        "gneiss": ("gneiss", "gnaisse"),
        "limestone": ("limestone", "calcário"),
        "sandstone": ("sandstone", "arenito"),
    }
)
FITS: Keywords[Fit] = Keywords(
    {
        "cubic": ("cubic", "cúbico", "cúbica"),
        "quadratic": ("quadratic", "quadrático", "quadrática"),
        "physical": ("physical", "físico", "física"),
    }
)
BETWEEN: Keywords[Between] = Keywords(
    {
        "interpolate": ("interpolate", "interpolar", "interpolação"),
        "nearest": ("nearest", "mais próxima", "mais próximo", "próxima", "próximo"),
    }
)
AUTHORS: Keywords[Author] = Keywords(
    {
        "carmo": ("carmo",),
        "correa-ramalho": ("correa-ramalho", "corrêa-ramalho", "Corrêa e Ramalho", "Corrêa and Ramalho"),
        "campoo": ("campoo", "campoó"),
        "graziano": ("graziano",),
    }
)
CATEGORIES = Keywords(
    {
        number: (numeral, numeral, str(number))
        for number, numeral in enumerate(("I", "II", "III", "IV", "V"), start=1)
    }
)
SIZE_CLASSES: Keywords[SizeClass] = Keywords({"A": ("A",), "B": ("B",), "C": ("C",)})
TURBULENCES: Keywords[Turbulence] = Keywords(
    {"low": ("low", "baixa", "baixo"), "high": ("high", "alta", "alto")}
)
