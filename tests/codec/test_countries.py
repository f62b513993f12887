import pytest

from codec import CodecError, country_iso, country_name, state_of_address


@pytest.mark.parametrize(
    ("code", "name", "iso"),
    [
        (205, "Belgium", "BE"),
        (374, "Panama", "PA"),
        (255, "Madeira", "PT"),
        (619, "Côte d'Ivoire", "CI"),
        (217, None, None),
        (1023, None, None),
    ],
)
def test_country_codes(code, name, iso):
    assert (country_name(code), country_iso(code)) == (name, iso)


@pytest.mark.parametrize(
    ("address", "state"),
    [
        ("447FFF", ("AT", "Austria")),
        ("448000", ("BE", "Belgium")),
        ("44ffff", ("BE", "Belgium")),
        ("05A7FF", ("MV", "Maldives")),
        ("05A800", None),
        ("490001", ("PT", "Portugal")),
        ("501C01", ("HR", "Croatia")),
        ("AFFFFF", ("US", "United States")),
        ("000000", None),
        ("FFFFFF", None),
    ],
)
def test_the_state_of_registry_comes_from_the_address_block(address, state):
    assert state_of_address(address) == state


def test_every_block_can_be_reached():
    states = {state_of_address(f"{address:06X}") for address in range(0, 1 << 24, 2048)}
    assert len(states - {None}) == 194


def test_a_malformed_address_is_refused():
    with pytest.raises(CodecError, match="six characters"):
        state_of_address("4484")
