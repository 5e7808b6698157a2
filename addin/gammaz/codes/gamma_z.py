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
LAMBDA_CHARACTERISTIC_LIMIT = 3.0
LAMBDA_DESIGN_LIMIT = AMPLIFY_LIMIT / (AMPLIFY_LIMIT - 1)

# Each code's verdicts with the γz up to which they hold, and its verdict past the last.
_BANDS: dict[Code, tuple[dict[Verdict, float], Verdict]] = {
    "NBR 6118": ({"non-sway": NON_SWAY_LIMIT, "amplify": AMPLIFY_LIMIT}, "second order"),
    "EC2": ({"non-sway": 1.10}, "second order"),
    "ACI 318": ({"non-sway": 1.05, "second order": 1.40}, "over limit"),
    "NBR 6118:1980": ({"within limit": 1.50}, "over limit"),
}
_ROUND_OFF = 1e-12  # so that a γz worked out to be exactly on a limit is within it


def gamma_z(m1: float, delta_m: float, gamma_f3: float = 1.0) -> float:
    """γz from the overturning moment M1 > 0 and the moment ΔM that sway adds, both in kN.m (15.5.3)."""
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
    """What `code` allows at this γz."""
    require_amplification(gamma)
    bands, beyond = _BANDS[code]
    return next((verdict for verdict, limit in bands.items() if gamma <= limit + _ROUND_OFF), beyond)


def amplifier(gamma: float) -> float:
    """The factor on horizontal actions that stands for second order (15.7.2)."""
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
    """Whether `critical_factor` holds at this γz."""
    return 1 < gamma <= ESTIMATE_LIMIT + _ROUND_OFF


def critical_factor(gamma: float) -> float:
    """λ of the sway mode, under the very loads that gave this γz."""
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
    """fa, the growth of the buckling mode under loads whose critical factor is λ."""
    if critical <= 1:
        raise UnstableError(Message("unstable: lambda is {critical:.3f}, not above 1", critical=critical))
    return critical / (critical - 1)


def rescale(gamma: float, load_ratio: float = 1.0, stiffness_ratio: float = 1.0) -> float:
    """γz once vertical load and stiffness have changed by these ratios, new over old."""
    require_amplification(gamma)
    return from_share((1 - 1 / gamma) * load_ratio / stiffness_ratio)


def from_share(share: float) -> float:
    """γz from the ratio ΔM/M1."""
    if share >= 1:
        raise UnstableError(Message("unstable: dM would be {share:.3g} times M1", share=share))
    return 1 / (1 - share)


def require_amplification(gamma: float) -> None:
    if not gamma >= 1 - _ROUND_OFF:
        raise InputError(Message("gamma_z is {gamma:.4g}; it cannot be under 1", gamma=gamma))
