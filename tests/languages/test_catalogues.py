"""Every string of the source is in every language, and in the compiled file that ships."""

import gettext
import shutil

import pytest
from babel.messages.pofile import read_po

from tests.languages.catalogues import LANGUAGES, ROOT, SOURCES, catalogue, extract


def messages(path):
    with path.open("rb") as file:
        return {(each.context, each.id): each for each in read_po(file) if each.id}


@pytest.fixture(scope="module")
def in_the_source(tmp_path_factory):
    if not shutil.which("xgettext"):
        pytest.skip("gettext is not installed")
    copy, unread = tmp_path_factory.mktemp("source"), shutil.ignore_patterns("*.[mp]o", "*.pyc")
    for package in SOURCES:
        shutil.copytree(ROOT / package, copy / package, ignore=unread)
    extract(copy, ["fr"])
    return messages(catalogue("fr", copy))


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_string_is_missing_or_left_over(in_the_source, language):
    assert messages(catalogue(language)).keys() == in_the_source.keys(), "Run make messages"


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_string_is_translated_and_compiled(language):
    source = catalogue(language)
    with source.with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    assert compiled.info()["last-translator"] == "model-translated"
    for (context, words), message in messages(source).items():
        prefix = f"{context}\x04" if context else ""
        assert not message.fuzzy, words
        if message.pluralizable:
            one, many = words
            assert all(message.string), words
            for count in (0, 1, 2, 3, 11, 100):
                form = message.string[compiled.plural(count)]
                assert compiled.ngettext(prefix + one, many, count) == form
        else:
            assert message.string and compiled.gettext(prefix + words) == message.string, words
