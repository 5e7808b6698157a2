"""Headers and item names as people should read them.

A saved formula may look one up by its text, so returned tables keep the released spelling, such as `gamma_z`
or `veredito`. The command, the templates and the report show `γz` and `classificação`.
"""

import re

TERMS = {
    "gamma_z": "γz",
    "gama_z": "γz",
    "gamma_f3": "γf3",
    "gama_f3": "γf3",
    "lambda": "λ",
    "alpha": "α",
    "alfa": "α",
    "dM": "ΔM",
    "amplificado": "majorado",
    "rigidez fissurada": "rigidez reduzida",
    "com gravidade": "com cargas verticais",
    "deslocamento por gravidade": "deslocamento devido às cargas verticais",
    "salto de rigidez": "variação brusca de rigidez",
    "veredito": "classificação",
}
_RELEASED = re.compile(rf"\b({'|'.join(TERMS)})\b")


def display_name(name: str) -> str:
    """For one of our own headers or items, never for a user's text."""
    return _RELEASED.sub(lambda found: TERMS[found[0]], name)
