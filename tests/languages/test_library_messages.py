"""What a library says is in the reader's language too, and in the register's tone."""

from tests import filings

DUTCH = {"Accept-Language": "nl"}


def test_a_value_of_the_wrong_type_is_refused_in_dutch(owner):
    filing = filings.new()
    filing["aircraft"] |= {"colour": ["red"], "over_water": "perhaps"}
    answer = owner.post("/api/v1/filings/", filing, "application/json", headers=DUTCH)
    said = {finding["field"]: finding["message"] for finding in answer.json()["findings"]}
    assert said["aircraft.colour"] == "Dit moet tekst zijn."
    assert said["aircraft.over_water"] == "Dit moet true of false zijn."


def test_a_change_of_password_is_refused_in_formal_dutch(owner):
    typed = {"oldpassword": "wrong", "password1": "three odd words", "password2": "other odd words"}
    page = owner.post("/accounts/password/", typed, headers=DUTCH).text
    assert "Vul uw huidige wachtwoord in." in page
    assert "Vul twee keer hetzelfde wachtwoord in." in page
