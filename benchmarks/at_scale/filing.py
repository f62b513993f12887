"""New filings, for aircraft that neither `generate` nor the import has made."""

from typing import Any

import codec


def new_filing(number: int) -> dict[str, Any]:
    address = f"{0xDFE000 + number:06X}"
    letters = "".join(chr(ord("A") + int(digit)) for digit in f"{number:03}")
    owner, *contacts = (
        {
            "name": name,
            "address": "1 Made-up Lane, Nowhere",
            "email": f"party{place}@example.org",
            "phones": [f"+44207946000{place}"],
        }
        for place, name in enumerate(["Zoé Fictive", "Dara Duty", "Sam Standby"])
    )
    return {
        "kind": "new",
        "hex_id": codec.encode("serial-user/address", country_code=200, address=address, tac=245),
        "beacon": {
            "manufacturer": "Lanternfish",
            "model": "LF-406",
            "serial_number": f"F{number}",
            "tac": 245,
            "type": "AF",
            "standard": "TSO-C126b",
            "battery_expiry": "2040-05-31",
        },
        "aircraft": {
            "marks": f"QQ-YX{letters}",
            "address": address,
            "manufacturer": "Paperwing",
            "model": "P4",
            "colour": "Yellow",
            "seats": 4,
            "usage": "general-aviation",
            "radios": ["VHF"],
            "airport": "Nowhere Field",
        },
        "owner": owner,
        "contacts": contacts,
        "signed_by": owner["name"],
    }
