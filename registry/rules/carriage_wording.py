"""A carriage rule, and what an aircraft lacks under it, in words."""

from collections.abc import Mapping
from datetime import timedelta

from registry.rules.carriage_rules import USAGES, CarriageRule
from registry.rules.findings import Text, gettext_noop, sentences

FACTS = {
    "category": gettext_noop("the category of aircraft"),
    "usage": gettext_noop("its usage"),
    "seats": gettext_noop("the number of seats"),
    "mass_kg": gettext_noop("the maximum take-off mass"),
    "first_certified": gettext_noop("the date of the first certificate of airworthiness"),
    "over_water": gettext_noop("whether it flies over water"),
    "type": gettext_noop("the type of each ELT"),
}
UNDECIDED = gettext_noop("The answer depends on facts that are not on file: %(facts)s.")
WHATEVER = gettext_noop("Some facts are not on file, but whatever they are, a rule is not met.")
ALL_MET = gettext_noop("The ELTs on file meet every rule that could apply.")
NO_RULE = gettext_noop("No carriage rule applies to this aircraft.")
PERSONAL = gettext_noop("A personal beacon (PLB) does not count as an ELT.")
HOMING = gettext_noop(
    "An ELT coded as having no 121.5 MHz homing signal is not counted (ICAO Annex 10 Vol. III, "
    "Part II, §5.1.4)."
)

_CATEGORIES = {
    "aeroplane": gettext_noop("aeroplanes"),
    "helicopter": gettext_noop("helicopters"),
    "other": gettext_noop("other aircraft"),
}
_USAGES = {
    "general-aviation": gettext_noop("in general aviation"),
    "air-carrier": gettext_noop("of an air carrier"),
    "commercial": gettext_noop("in commercial use"),
    "military": gettext_noop("in military use"),
    "government": gettext_noop("in government use"),
    "other": gettext_noop("in other use"),
}
_COMMERCIAL = {"air-carrier", "commercial"}
# The count stands apart from the noun, so that no language needs its plural forms here.
_NEEDS = {
    "elts": gettext_noop("%(count)s × ELT"),
    "automatic": gettext_noop("%(count)s × automatic ELT (AF, AP or AD)"),
    "survival": gettext_noop("%(count)s × survival ELT (S) in a raft"),
    "tracking": gettext_noop("distress tracking, by an ELT(DT) or a declared other means"),
}


def describe(rule: CarriageRule, lacking: Mapping[str, int], certain: bool = True) -> Text:
    required = Text(
        gettext_noop("Required of %(aircraft)s: %(needs)s (%(clause)s)."),
        aircraft=_aircraft(rule),
        needs=_needs(rule.needs),
        clause=rule.clause,
    )
    if not lacking:
        return required
    if certain:
        template = gettext_noop("Missing: %(needs)s.")
    else:
        template = gettext_noop("May be missing: %(needs)s.")
    return sentences(required, Text(template, needs=_needs(lacking)))


def _needs(counts: Mapping[str, int]) -> list[Text]:
    return [Text(_NEEDS[need], count=count) for need, count in counts.items() if count]


def _aircraft(rule: CarriageRule) -> list[Text]:
    parts = [Text(_CATEGORIES[category]) for category in rule.category]
    parts = parts or [Text(gettext_noop("all aircraft"))]
    if set(rule.usage) == _COMMERCIAL:
        parts.append(Text(_USAGES["commercial"]))
    elif set(rule.usage) == set(USAGES) - _COMMERCIAL:
        parts.append(Text(gettext_noop("not in commercial use")))
    else:
        parts += [Text(_USAGES[usage]) for usage in rule.usage]
    if rule.seats_over is not None:
        parts.append(Text(gettext_noop("with more than %(seats)s seats"), seats=rule.seats_over))
    if rule.mass_over_kg is not None:
        parts.append(Text(gettext_noop("over %(mass)s kg"), mass=rule.mass_over_kg))
    if rule.certified_after:
        day = rule.certified_after + timedelta(days=1)
        parts.append(Text(gettext_noop("first certified on or after %(day)s"), day=day))
    if rule.over_water is not None:
        water, land = gettext_noop("flying over water"), gettext_noop("not flying over water")
        parts.append(Text(water if rule.over_water else land))
    return parts
