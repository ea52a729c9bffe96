"""The value of an Open-PSA expression. A random deviate stands for its mean."""

import math
import operator
from collections.abc import Callable
from functools import reduce

from declare.formats.open_psa.xml_tree import Element
from declare.messages import DossierError, notice_at


def _glm(demand: float, rate: float, repair: float, time: float) -> float:
    total = rate + repair
    return demand * math.exp(-total * time) + (
        -rate / total * math.expm1(-total * time) if total else 0.0
    )


def _weibull(scale: float, shape: float, start: float, time: float) -> float:
    return -math.expm1(-math.pow(max(time - start, 0) / scale, shape))


def _periodic_test(*arguments: float) -> float:
    """The unavailability at the given time, not its mean. Tests are instant and perfect."""
    rate, *repair, interval, first, time = arguments
    if time <= first:
        return -math.expm1(-rate * time)
    tests, since = divmod(time - first, interval)
    if not repair:
        return -math.expm1(-rate * (since or interval))

    def still_down(hours: float) -> float:
        """How much likelier a device is down so long after a test that sent it to repair."""
        gap = abs(repair[0] - rate)
        overlap = math.exp(-min(repair[0], rate) * hours) * (
            -math.expm1(-gap * hours) / gap if gap else hours
        )
        return math.exp(-rate * hours) - repair[0] * overlap

    carried, fresh = still_down(interval), -math.expm1(-rate * interval)
    kept = math.pow(carried, tests)
    down = -math.expm1(-rate * first) * kept + (
        fresh * (1 - kept) / (1 - carried) if fresh else 0.0
    )
    return -math.expm1(-rate * since) + down * still_down(since)


def _lognormal(*arguments: float) -> float:
    """By its mean, error factor and level, or by the mean and deviation of its logarithm."""
    return arguments[0] if len(arguments) == 3 else math.exp(arguments[0] + arguments[1] ** 2 / 2)


_ANY = range(1, 10**6)
_UNARY = (
    "acos",
    "asin",
    "atan",
    "cos",
    "cosh",
    "exp",
    "log",
    "log10",
    "sin",
    "sinh",
    "tan",
    "tanh",
    "sqrt",
    "ceil",
    "floor",
)
_COMPARISONS = {
    "eq": operator.eq,
    "df": operator.ne,
    "lt": operator.lt,
    "gt": operator.gt,
    "leq": operator.le,
    "geq": operator.ge,
}
# Each with the numbers of arguments that it takes.
_FUNCTIONS: dict[str, tuple[Callable[..., float], range | tuple[int, ...]]] = {
    **{name: (getattr(math, name), (1,)) for name in _UNARY},
    **{name: (compare, (2,)) for name, compare in _COMPARISONS.items()},
    "pi": (lambda: math.pi, (0,)),
    "neg": (operator.neg, (1,)),
    "abs": (abs, (1,)),
    "not": (operator.not_, (1,)),
    "pow": (math.pow, (2,)),
    "mod": (lambda a, b: math.fmod(int(a), int(b)), (2,)),
    "add": (lambda *terms: math.fsum(terms), _ANY),
    "mul": (lambda *terms: math.prod(terms), _ANY),
    "sub": (lambda *terms: reduce(operator.sub, terms), _ANY),
    "div": (lambda *terms: reduce(operator.truediv, terms), _ANY),
    "min": (lambda *terms: min(terms), _ANY),
    "max": (lambda *terms: max(terms), _ANY),
    "mean": (lambda *terms: math.fsum(terms) / len(terms), _ANY),
    "and": (lambda *terms: all(terms), _ANY),
    "or": (lambda *terms: any(terms), _ANY),
    "exponential": (lambda rate, time: -math.expm1(-rate * time), (2,)),
    "GLM": (_glm, (4,)),
    "Weibull": (_weibull, (4,)),
    "periodic-test": (_periodic_test, (4, 5)),
    "uniform-deviate": (lambda low, high: (low + high) / 2, (2,)),
    "normal-deviate": (lambda mean, _: mean, (2,)),
    "lognormal-deviate": (_lognormal, (2, 3)),
    "gamma-deviate": (operator.mul, (2,)),
    "beta-deviate": (lambda alpha, beta: alpha / (alpha + beta), (2,)),
}
DEVIATES = {"histogram", *(name for name in _FUNCTIONS if name.endswith("-deviate"))}
_NOT_NEGATIVE = ("exponential", "GLM", "Weibull", "periodic-test")


def truth(element: Element) -> bool:
    if (value := element.need("value")) not in ("true", "false", "1", "0"):
        raise DossierError(
            notice_at(element.place, "'{value}' is not an answer: write true or false", value=value)
        )
    return value in ("true", "1")


def evaluate(element: Element, named: Callable[[Element], float]) -> float:
    """`named` gives the value of a parameter, of a deviate or of the mission time."""
    try:
        value = float(named(element) if element.tag in DEVIATES else _value(element, named))
    except (ArithmeticError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        raise DossierError(
            notice_at(
                element.place, "<{tag}> has no finite value: check its figures", tag=element.tag
            )
        )
    return value


def mean(deviate: Element, named: Callable[[Element], float]) -> float:
    return _value(deviate, named)


def _value(element: Element, named: Callable[[Element], float]) -> float:
    parts = element.content
    match element.tag, len(parts):
        case (("float" | "int"), 0):
            return float(element.need("value"))
        case "bool", 0:
            return truth(element)
        case (("parameter" | "system-mission-time"), 0):
            return named(element)
        case "ite", 3:
            return evaluate(parts[1] if evaluate(parts[0], named) else parts[2], named)
        case "switch", count if count and all(
            case.tag == "case" and len(case.content) == 2 for case in parts[:-1]
        ):
            chosen = (case.content[1] for case in parts[:-1] if evaluate(case.content[0], named))
            return evaluate(next(chosen, parts[-1]), named)
        case "histogram", count if count > 1 and all(
            part.tag == "bin" and len(part.content) == 2 for part in parts[1:]
        ):
            bounds = [
                evaluate(part, named)
                for part in (parts[0], *(part.content[0] for part in parts[1:]))
            ]
            weights = [evaluate(part.content[1], named) for part in parts[1:]]
            return sum(
                w * (low + high) / 2
                for w, low, high in zip(weights, bounds, bounds[1:], strict=False)
            ) / sum(weights)
        case "periodic-test", 11:
            raise DossierError(
                notice_at(
                    element.place,
                    "<periodic-test> with 11 arguments is not supported: use the form with 4 or "
                    "5, or give the probability",
                )
            )
        case (
            (
                "float"
                | "int"
                | "bool"
                | "parameter"
                | "system-mission-time"
                | "ite"
                | "switch"
                | "histogram"
            ),
            _,
        ):
            raise element.wrong_count()
    if element.tag not in _FUNCTIONS:
        raise element.unsupported()
    function, counts = _FUNCTIONS[element.tag]
    if len(parts) not in counts:
        raise element.wrong_count()
    arguments = [evaluate(part, named) for part in parts]
    return math.nan if element.tag in _NOT_NEGATIVE and min(arguments) < 0 else function(*arguments)
