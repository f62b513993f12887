"""An authority's name, logo and contact details come from its profile alone."""

import pytest

from registry.rules.profile import PROFILES

DETAILS = """[authority]
address = "1 <Airport> Road"
email = "beacons@caa.example"
phone = "+1 202 555 0100"
website = "https://caa.example"
logo = "crest.svg"
"""
CREST = """<svg xmlns="http://www.w3.org/2000/svg" width="900" height="100">
<style>rect { fill: teal }</style><rect width="900" height="100"/>
<script>document.documentElement.id = "ran"</script></svg>"""


@pytest.fixture
def crest(under, tmp_path):
    profile, logo = tmp_path / "state.toml", tmp_path / "crest.svg"
    profile.write_text((PROFILES / "example.toml").read_text().replace("[authority]\n", DETAILS))
    logo.write_text(CREST)
    under(profile)
    return logo


@pytest.mark.parametrize("path", ["/", "/decode/", "/no-such-page/"])
def test_every_page_says_how_to_reach_the_authority(crest, visitor, path):
    page = visitor.get(path).text
    for shown in (
        "Exampleland Civil Aviation Authority",
        "1 &lt;Airport&gt; Road",
        'href="mailto:beacons@caa.example"',
        'href="tel:+12025550100"',
        'href="https://caa.example"',
        'src="/logo"',
    ):
        assert shown in page


def test_a_profile_without_them_leaves_no_empty_links(visitor):
    page = visitor.get("/").text
    assert "Belgian Civil Aviation Authority" in page
    assert not any(part in page for part in ("mailto:", "tel:", "/logo"))
    assert visitor.get("/logo").status_code == 404


def test_the_logo_shows_before_a_second_factor_is_given(crest, caa, settings):
    settings.SECOND_FACTOR_ROLES = {"caa"}
    assert caa.get("/queue/").status_code == 302
    assert caa.get("/logo").text == CREST


def test_a_logo_that_has_been_deleted_breaks_no_page(crest, visitor):
    crest.unlink()
    assert (visitor.get("/").status_code, visitor.get("/logo").status_code) == (200, 404)


@pytest.mark.once
@pytest.mark.django_db(transaction=True)
def test_a_wide_logo_fits_a_phone_and_keeps_its_colours_but_runs_nothing(crest, browse):
    page = browse(viewport={"width": 320, "height": 640})
    page.goto("/")
    assert page.locator(".logo").evaluate("logo => logo.naturalWidth") == 900
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    page.goto("/logo")
    fill = "getComputedStyle(document.querySelector('rect')).fill"
    assert page.evaluate(f"[{fill}, document.documentElement.id]") == ["rgb(0, 128, 128)", ""]
