"""Each family's parameters, apart from the families so that a form can list them without loading scipy."""

PARAMETER_NAMES = {
    "exponential": ("mean",),
    "normal": ("mean", "sd"),
    "lognormal": ("meanlog", "sdlog"),
    "gamma": ("shape", "scale"),
    "weibull": ("shape", "scale"),
    "uniform": ("low", "high"),
    "triangular": ("low", "mode", "high"),
    "poisson": ("mean",),
    "shifted-exponential": ("shift", "scale"),
    "negative-binomial": ("mean", "size"),
}
