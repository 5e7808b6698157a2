"""Load factors (NBR 6118:2014, tables 11.1 and 11.2) and limits on sway in service (table 13.3)."""

GAMMA_F = 1.4
PSI_0 = {"residential": 0.5, "commercial": 0.7, "storage": 0.8}  # live load; garages count as storage
PSI_2 = {"residential": 0.3, "commercial": 0.4, "storage": 0.6}  # its quasi-permanent share
PSI_0_WIND = 0.6
PSI_1_WIND = 0.3  # the frequent wind, under which sway is checked

HEIGHT_OVER_SWAY = 1700  # the building's height over its largest sway
HEIGHT_OVER_DRIFT = 850  # a storey's height over its drift


def with_wind(occupancy: str) -> tuple[tuple[float, float, float], ...]:
    """The factors on G, Q and W in the ultimate combinations (NBR 6118:2014, table 11.3).

    Live load leads in the first and wind in the second. In the third the weight is favourable.
    """
    return (
        (GAMMA_F, GAMMA_F, GAMMA_F * PSI_0_WIND),
        (GAMMA_F, GAMMA_F * PSI_0[occupancy], GAMMA_F),
        (1.0, 0.0, GAMMA_F),
    )
