"""Long-run values of simple queues, from theory."""

import math

from scipy import special

from analysis.errors import InputError


def queue_values(
    arrival_rate: float,
    mean_service: float,
    servers: int = 1,
    *,
    service_sd: float | None = None,
    poisson_arrivals: bool = True,
) -> dict[str, float]:
    """The exact steady-state values of a simple queue, in the time unit of the arguments.

    Args:
        arrival_rate: Arrivals in one unit of time.
        mean_service: The mean length of a service.
        servers: How many there are.
        service_sd: Gives M/G/1. Without it service is exponential (M/M/c).
        poisson_arrivals: Whether arrivals are at random.

    Returns:
        The values by name. For a queue that is neither of those, only `utilisation` has an exact formula.

    Example:
        >>> round(simval.queue_values(arrival_rate=0.5, mean_service=1)["mean_wait"], 6)
        1.0
    """
    for name, value in (("arrival rate", arrival_rate), ("mean service time", mean_service)):
        if not 1e-60 < value < 1e60:
            raise InputError(f"The {name} must be a number above 0, not {value}.")
    if not (1 <= servers <= 10**9 and servers == int(servers)):
        raise InputError(f"The number of servers must be a whole number from 1 to a billion, not {servers}.")
    if service_sd is not None and not 0 <= service_sd < 1e60:
        raise InputError(f"The standard deviation of service must be 0 or more, not {service_sd}.")
    load = arrival_rate * mean_service
    utilisation = load / servers
    if utilisation >= 1 - 1e-12:
        raise InputError(
            f"Work arrives at {utilisation:.3g} times the rate the servers can do "
            f"it, so the queue grows for ever "
            "and has no long-run values. Check that the rate and the service time use the same unit of time."
        )
    if not poisson_arrivals or (service_sd is not None and servers > 1):
        return {"utilisation": utilisation}
    chance_of_waiting = _erlang_c(load, servers)
    variability = 1.0 if service_sd is None else (1 + (service_sd / mean_service) ** 2) / 2
    wait = chance_of_waiting * mean_service / (servers - load) * variability
    return {
        "utilisation": utilisation,
        "chance_of_waiting": chance_of_waiting,
        "mean_wait": wait,
        "mean_queue": arrival_rate * wait,
        "mean_time_in_system": wait + mean_service,
        "mean_in_system": arrival_rate * wait + load,
    }


def _erlang_c(load: float, servers: int) -> float:
    # Erlang's loss formula as a ratio of Poisson chances, which does not overflow with many servers.
    all_busy = math.exp(servers * math.log(load) - load - math.lgamma(servers + 1))
    lost = all_busy / float(special.pdtr(servers, load))
    return lost / (1 - load / servers * (1 - lost))
