"""The coefficient γz (NBR 6118:2014, 15.5.3), what codes make of it, and its tie to the critical load."""

from typing import Literal, TypeAlias

from gammaz.errors import InputError, Message, UnstableError

Code: TypeAlias = Literal["NBR 6118", "EC2", "ACI 318", "NBR 6118:1980"]
Verdict: TypeAlias = Literal["non-sway", "amplify", "second order", "within limit", "over limit", "unstable"]

NON_SWAY_LIMIT = 1.10  # 15.5.3
AMPLIFY_LIMIT = 1.30  # 15.7.2
AMPLIFIER_FACTOR = 0.95  # 15.7.2
MINIMUM_STOREYS = 4  # 15.5.3
ESTIMATE_LIMIT = 1.50  # λ follows from γz up to here
LAMBDA_CHARACTERISTIC_LIMIT = 3.0  # the least that NBR 6118:1980 allowed
LAMBDA_DESIGN_LIMIT = AMPLIFY_LIMIT / (AMPLIFY_LIMIT - 1)  # 4.33: the λ at which γz is 1.30

# Each code's verdicts with the γz up to which they hold, and its verdict past the last.
_BANDS: dict[Code, tuple[dict[Verdict, float], Verdict]] = {
    "NBR 6118": ({"non-sway": NON_SWAY_LIMIT, "amplify": AMPLIFY_LIMIT}, "second order"),
    "EC2": ({"non-sway": 1.10}, "second order"),
    "ACI 318": ({"non-sway": 1.05, "second order": 1.40}, "over limit"),
    "NBR 6118:1980": ({"within limit": 1.50}, "over limit"),
}
_ROUND_OFF = 1e-12  # so that a γz worked out to be exactly on a limit is within it


def gamma_z(m1: float, delta_m: float, gamma_f3: float = 1.0) -> float:
    """γz = 1/(1 − ΔM/(γf3·M1)) (NBR 6118:2014, 15.5.3, with the γf3 of 15.3.1).

    M1 > 0 is the overturning moment and ΔM the moment that sway adds, both design values in kN.m.
    """
    if delta_m >= gamma_f3 * m1:
        raise UnstableError(
            Message(
                "unstable: the added moment dM = {delta_m:.1f} kN.m reaches M1 = {m1:.1f} kN.m",
                delta_m=delta_m / gamma_f3,
                m1=m1,
            )
        )
    return 1 / (1 - delta_m / (gamma_f3 * m1))


def classify(gamma: float, code: Code = "NBR 6118") -> Verdict:
    """What `code` allows at this γz.

    NBR 6118:2014: non-sway up to 1.10 (15.5.3), amplify up to 1.30 (15.7.2). EN 1992-1-1:2004: non-sway up
    to 1.10 (5.8.2). ACI 318-14: non-sway up to 1.05 (6.6.4.3), at most 1.40 (6.2.6). NBR 6118:1980: at
    most 1.50, which is λ = 3.
    """
    require_amplification(gamma)
    bands, beyond = _BANDS[code]
    return next((verdict for verdict, limit in bands.items() if gamma <= limit + _ROUND_OFF), beyond)


def amplifier(gamma: float) -> float:
    """The factor on horizontal actions that stands for second order (NBR 6118:2014, 15.7.2).

    It is 1 up to γz = 1.10, then 0.95·γz up to 1.30. Above that it is refused.
    """
    verdict = classify(gamma)
    if verdict == "second order":
        raise InputError(
            Message(
                "gamma_z is {gamma:.3f}; above {limit:g} no amplifier applies: run a second-order analysis",
                gamma=gamma,
                limit=AMPLIFY_LIMIT,
            )
        )
    return 1.0 if verdict == "non-sway" else AMPLIFIER_FACTOR * gamma


def estimates_critical_factor(gamma: float) -> bool:
    """Whether 1 < γz ≤ 1.5, the range in which `critical_factor` holds."""
    return 1 < gamma <= ESTIMATE_LIMIT + _ROUND_OFF


def critical_factor(gamma: float) -> float:
    """λ = γz/(γz − 1): the critical load factor of the sway mode, under the loads that gave this γz.

    It inverts `amplification`, and is no clause. See Vieira, Rodrigues Junior and Veloso (2017).
    """
    if not estimates_critical_factor(gamma):
        raise InputError(
            Message(
                "gamma_z is {gamma:.3f}; lambda follows from it only above 1 and up to {limit:g}",
                gamma=gamma,
                limit=ESTIMATE_LIMIT,
            )
        )
    return gamma / (gamma - 1)


def amplification(critical: float) -> float:
    """fa = λ/(λ − 1): the growth of the buckling mode under loads whose critical factor is λ.

    This is elastic stability theory, and no clause.
    """
    if critical <= 1:
        raise UnstableError(Message("unstable: lambda is {critical:.3f}, not above 1", critical=critical))
    return critical / (critical - 1)


def rescale(gamma: float, load_ratio: float = 1.0, stiffness_ratio: float = 1.0) -> float:
    """γz once vertical load and stiffness have changed by these ratios, new over old.

    By NBR 6118:2014, 15.5.3, 1 − 1/γz is ΔM/M1, which goes with `load_ratio`/`stiffness_ratio`.
    """
    require_amplification(gamma)
    return from_share((1 - 1 / gamma) * load_ratio / stiffness_ratio)


def from_share(share: float) -> float:
    """γz = 1/(1 − ΔM/M1), from the ratio ΔM/M1 (NBR 6118:2014, 15.5.3)."""
    if share >= 1:
        raise UnstableError(Message("unstable: dM would be {share:.3g} times M1", share=share))
    return 1 / (1 - share)


def require_amplification(gamma: float) -> None:
    """Refuse a γz under 1, which no building that sways with the wind can have."""
    if not gamma >= 1 - _ROUND_OFF:
        raise InputError(Message("gamma_z is {gamma:.4g}; it cannot be under 1", gamma=gamma))
