"""What a code makes of a γz, in words."""

from gammaz.codes.nbr6118.gamma_z import Verdict
from gammaz.errors import Message

VERDICTS: dict[Verdict, Message] = {
    "non-sway": Message("non-sway"),
    "amplify": Message("sway: amplify"),
    "second order": Message("sway: second-order analysis"),
    "within limit": Message("within the code's limit"),
    "over limit": Message("too flexible: over the code's limit"),
    "unstable": Message("unstable"),
}
