import re
import string

from declare.report.language import Voice
from tools.translations import read_catalogue, source_messages


def marks(text):
    names = {name for _, name, *_ in string.Formatter().parse(text) if name is not None}
    return names, sorted(re.findall("</?(?:b|i|sub|sup)>", text))


def test_every_message_is_translated_with_its_values_and_tags():
    """`python -m tools.translations` adds the new ones."""
    catalogue, wanted = read_catalogue(), source_messages()
    assert {message.id for message in catalogue if message.id} == set(wanted)
    for english in wanted:
        first = english if isinstance(english, str) else english[0]
        found = catalogue[first].string
        for ukrainian in [found] if isinstance(found, str) else found:
            assert ukrainian, first
            assert marks(ukrainian) == marks(first), first


def test_ukrainian_plurals():
    forms = ("The study covers {count} accident.", "The study covers {count} accidents.")
    words = [Voice("uk").counted(*forms, count).split()[-1] for count in (1, 3, 5, 11, 21)]
    assert words == ["аварію.", "аварії.", "аварій.", "аварій.", "аварію."]
