import gettext
import io
import re
import string

from babel.messages import mofile, pofile

from declare.messages import catalogue
from declare.report.language import Voice
from declare.resources import TEMPLATES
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


def test_the_catalogue_is_read_as_babel_reads_it():
    compiled = io.BytesIO()
    with (TEMPLATES / "translations" / "uk.po").open("rb") as source:
        mofile.write_mo(compiled, entries := pofile.read_po(source))
    theirs, ours = gettext.GNUTranslations(io.BytesIO(compiled.getvalue())), catalogue("uk")
    for entry in list(entries)[1:]:
        if entry.pluralizable:
            for count in (1, 3, 5, 11, 21):
                assert ours.ngettext(*entry.id, count) == theirs.ngettext(*entry.id, count)
        else:
            assert ours.gettext(entry.id) == theirs.gettext(entry.id)
