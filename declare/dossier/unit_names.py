"""What units are called, in English and Ukrainian, and how large each is.

Sizes are in SI, and exact by definition (SI Brochure; NIST SP 811, appendix B). Names are patterns
in lower case: «мПа» is a slip for «МПа», and never a millipascal.
"""

from fractions import Fraction
from typing import NamedTuple

from declare.methods.chance import HOURS_PER_YEAR

Kind = tuple[tuple[str, int], ...]  # the powers of the base quantities, sorted

LENGTH: Kind = (("length", 1),)
MASS: Kind = (("mass", 1),)
TIME: Kind = (("time", 1),)
TEMPERATURE: Kind = (("temperature", 1),)
ANGLE: Kind = (("angle", 1),)
MONEY: Kind = (("money", 1),)
PRESSURE: Kind = (("length", -1), ("mass", 1), ("time", -2))
_AREA: Kind = (("length", 2),)
_VOLUME: Kind = (("length", 3),)
_AMOUNT: Kind = (("amount", 1),)
_FORCE: Kind = (("length", 1), ("mass", 1), ("time", -2))
_ENERGY: Kind = (("length", 2), ("mass", 1), ("time", -2))
_POWER: Kind = (("length", 2), ("mass", 1), ("time", -3))

YEAR = Fraction(HOURS_PER_YEAR) * 3600  # s
ATMOSPHERE = Fraction(101_325)  # Pa
_GRAVITY = Fraction("9.80665")  # m/s²
_POUND, _INCH = Fraction("0.45359237"), Fraction("0.0254")  # kg, m
_ENDING = "(?:а|и|у|ів|ах|ов)?"


class Named(NamedTuple):
    names: str
    size: Fraction | int | str
    kind: Kind
    zero: Fraction = Fraction(0)  # K, of a temperature scale
    currency: str = ""
    counts: bool = False  # says what is counted, or by how many, and measures nothing


NAMED = (
    Named(f"m|м|met(?:re|er)s?|метр{_ENDING}", 1, LENGTH),
    Named(f"mm|мм|millimet(?:re|er)s?|міліметр{_ENDING}", "1e-3", LENGTH),
    Named(f"cm|см|centimet(?:re|er)s?|сантиметр{_ENDING}", "1e-2", LENGTH),
    Named("dm|дм", "0.1", LENGTH),
    Named(f"km|км|kilomet(?:re|er)s?|кілометр{_ENDING}", 1000, LENGTH),
    Named(f'in|inch|inches|"|дюйм{_ENDING}', _INCH, LENGTH),
    Named(f"ft|foot|feet|фут{_ENDING}", 12 * _INCH, LENGTH),
    Named(f"ha|га|hectares?|гектар{_ENDING}", 10_000, _AREA),
    Named(f"l|л|lit(?:re|er)s?|літр{_ENDING}", "1e-3", _VOLUME),
    Named("mg|мг", "1e-6", MASS),
    Named(f"g|г|grams?|грам{_ENDING}", "1e-3", MASS),
    Named(f"kgs?|кг|kilograms?|кілограм{_ENDING}", 1, MASS),
    Named(f"t|т|тн|tonnes?|tons?|тонн?{_ENDING}", 1000, MASS),
    Named("kt|кт", 10**6, MASS),
    Named("lbs?", _POUND, MASS),
    Named(f"s|с|c|secs?|seconds?|сек|секунд{_ENDING}", 1, TIME),
    Named(f"mins?|minutes?|хв|хвил|хвилин{_ENDING}|мин", 60, TIME),
    Named(f"h|hrs?|hours?|год|годин{_ENDING}|ч", 3600, TIME),
    Named("d|days?|діб|доб(?:а|и|у|ах)?|день|дн(?:і|ів|я|ях)?|сут", 86_400, TIME),
    Named("wk|weeks?|тиж|тиждень|тижн(?:і|ів|я|ях)?", 7 * 86_400, TIME),
    Named("months?|міс|місяць|місяц(?:і|ів|я|ях)", YEAR / 12, TIME),
    Named("y|yrs?|years?|annum|р|рр|рік|рок(?:и|у|ів|ах)|лет", YEAR, TIME),
    Named(f"knots?|kn|вузол|вузл{_ENDING}", Fraction(1852, 3600), (*LENGTH, ("time", -1))),
    Named("mph", 5280 * 12 * _INCH / 3600, (*LENGTH, ("time", -1))),
    Named(f"k|к|°k|°к|kelvins?|кельвін{_ENDING}", 1, TEMPERATURE),
    Named("°?[cс]|°|celsius", 1, TEMPERATURE, Fraction("273.15")),
    Named("°?f|fahrenheit", Fraction(5, 9), TEMPERATURE, Fraction("459.67") * 5 / 9),
    Named("°", 1, ANGLE),
    Named("pa|па|pascals?", 1, PRESSURE),
    Named("hpa|гпа|mbar|мбар", 100, PRESSURE),
    Named("kpa|кпа", 1000, PRESSURE),
    Named("mpa|мпа", 10**6, PRESSURE),
    Named(f"bars?|бар{_ENDING}", 10**5, PRESSURE),
    Named("at|ат", _GRAVITY * 10**4, PRESSURE),
    Named(f"atm|атм|atmospheres?|атмосфер{_ENDING}", ATMOSPHERE, PRESSURE),
    Named("psi", _POUND * _GRAVITY / _INCH**2, PRESSURE),
    Named("mmhg", "133.322387415", PRESSURE),
    Named("mmaq", _GRAVITY, PRESSURE),
    Named("maq", _GRAVITY * 1000, PRESSURE),
    Named("kgf|кгс", _GRAVITY, _FORCE),
    Named("n|н", 1, _FORCE),
    Named("kn|кн", 1000, _FORCE),
    Named("j|дж", 1, _ENERGY),
    Named("kj|кдж", 1000, _ENERGY),
    Named("mj|мдж", 10**6, _ENERGY),
    Named("cal|кал", "4.1868", _ENERGY),
    Named("kcal|ккал", "4186.8", _ENERGY),
    Named("w|вт", 1, _POWER),
    Named("kw|квт", 1000, _POWER),
    Named("mw|мвт", 10**6, _POWER),
    Named("mol|моль", 1, _AMOUNT),
    Named("kmol|кмоль", 1000, _AMOUNT),
    Named("%", "1e-2", ()),
    Named("‰", "1e-3", ()),
    Named("ppm", "1e-6", ()),
    Named("shares?|частк(?:а|и|ах)|часток", 1, ()),
    Named("thousands?|k|тис|тыс|тисяч[аіу]?", 1000, (), counts=True),
    Named(f"millions?|mln|млн|мільйон{_ENDING}", 10**6, (), counts=True),
    Named(f"billions?|bn|млрд|мільярд{_ENDING}", 10**9, (), counts=True),
    Named(
        "people|persons?|pcs|times?|failures?|demands?|operations?|accidents?|ос|осіб|особ[аи]|чол"
        f"|людей|людин[аи]|шт|од|раз{_ENDING}|відмов[аи]?|операці[йяї]|аварі[йяї]|поді[йяї]",
        1,
        (),
        counts=True,
    ),
    Named("uah|₴|грн|гривень|гривн[іяь]|гривнях|hryvnias?", 1, MONEY, currency="UAH"),
    Named(f"usd|\\$|dollars?|дол|долар{_ENDING}", 1, MONEY, currency="USD"),
    Named("eur|€|euros?|євро", 1, MONEY, currency="EUR"),
    Named("gbp|£", 1, MONEY, currency="GBP"),
    Named("pln|zł", 1, MONEY, currency="PLN"),
)

# The words in the units of keys, as they stand after «в» in a Ukrainian message.
IN_UKRAINIAN = {
    "m": "м",
    "mm": "мм",
    "mg": "мг",
    "g": "г",
    "kg": "кг",
    "t": "т",
    "mol": "моль",
    "ppm": "млн⁻¹",
    "K": "К",
    "s": "с",
    "min": "хв",
    "h": "год",
    "year": "рік",
    "years": "роках",
    "a": "за",
    "J": "Дж",
    "kJ": "кДж",
    "MJ": "МДж",
    "W": "Вт",
    "kW": "кВт",
    "Pa": "Па",
    "kPa": "кПа",
    "bar": "бар",
    "absolute": "абс.",
    "degrees": "градусах",
}

# Names of several words, and what stands for them. They are replaced in this order.
PHRASES = (
    (r"(?:мм|mm)\.? ?(?:рт\.? ?ст\.?|hg)", "mmhg"),
    (r"(?:мм|mm)\.? ?(?:вод\.? ?ст\.?|h2o)", "mmaq"),
    (r"(?:м|m)\.? ?(?:вод\.? ?ст\.?|h2o)", "maq"),
    (r"\b(?:град(?:ус\w*)?|deg(?:rees?)?)(?:\.|(?=[cсf]?\b))", "°"),
    (r"° ?(?:цельсія|celsius)", "°c"),
    (r"° (?=[cсfkк]\b)", "°"),
    (r"\b(?:кв|sq|square)\.? ?(м|m|met(?:re|er)s?)\b", r"\1^2"),
    (r"\b(?:куб|cu|cubic)\.? ?(м|m|met(?:re|er)s?)\b", r"\1^3"),
    (r"\bм\.? ?кв\b", "м^2"),
    (r"\bм\.? ?куб\b", "м^3"),
    (r"\b(?:пог\.? ?м|м\.? ?п)\b", "м"),
    (r"\bдол(?:\.|арів)? сша", "usd"),
    (r"per ?cent|відсот(?:ок|к\w+)", "%"),
    (r"% ?\(?(?:об|мас|vol|часу|року|річних|of the (?:time|year))\b\.?\)?", "%"),
    (r"^(частк[аи]|часток|shares?) (?:року|часу|одиниці|доби|of the (?:time|year))$", r"\1"),
    # A gauge's dial says кг/см² for the kilogram-force.
    (r"\b(?:[кk]г|kg) ?/ ?(?=[сc][мm]\^?2)", "kgf/"),
    (r"\b[аa][тt][аa]\b", "at abs"),
    (r"\b[аa][тt][иіi]\b", "at gauge"),
    (r"(bar|pa|psi|бар|па) ?\(?[aа]\)?$", r"\1 abs"),
    (r"(bar|pa|psi|бар|па) ?\(?g\)?$", r"\1 gauge"),
)
