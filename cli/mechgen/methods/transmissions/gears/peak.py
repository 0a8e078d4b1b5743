"""What teeth may bear once, as when the output is blocked: their limits against yield and crushing.

The rules are the usual ones of textbooks on machine parts; no source at hand confirms them.
"""

from dataclasses import replace

from mechgen.methods.transmissions.gears.strength import ROCKWELL, Strength, StrengthInputs
from mechgen.values import value_class

# In megapascals: the yield point of the improved steel, and the strength of the hardened one.
YIELD_POINT, HARDENED_STRENGTH = 540, 1300
# Of a material that is known only by the user's allowable stresses.
OWN_FACTOR = 2
UNVERIFIED_PEAKS = "граничні напруження зубців за разового перевантаження"


@value_class
class PeakLimits:
    """The stresses that teeth may bear once.

    In megapascals, each with the rule that gives it.
    """

    bending: float
    bending_rule: str
    contact: float
    contact_rule: str


def peak_limits(given: StrengthInputs, strength: Strength) -> PeakLimits:
    if strength.material == "hardened":
        bending = 0.6 * HARDENED_STRENGTH, f"0,6 границі міцності {HARDENED_STRENGTH} МПа"
        contact = 40.0 * ROCKWELL, f"40·HRC за твердості {ROCKWELL} HRC"
    else:
        bending = 0.8 * YIELD_POINT, f"0,8 границі текучості {YIELD_POINT} МПа"
        contact = 2.8 * YIELD_POINT, f"2,8 границі текучості {YIELD_POINT} МПа"
    if given.allowable_bending:
        bending = OWN_FACTOR * strength.bending, "подвоєне допустиме напруження"
    if given.allowable_contact:
        contact = OWN_FACTOR * strength.contact, "подвоєне допустиме напруження"
    return PeakLimits(round(bending[0], 6), bending[1], round(contact[0], 6), contact[1])


def strength_once(given: StrengthInputs, strength: Strength) -> Strength:
    """The same teeth under a load that they have to bear only once."""
    limits = peak_limits(given, strength)
    return replace(strength, bending=limits.bending, contact=limits.contact)
