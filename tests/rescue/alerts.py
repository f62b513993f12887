"""Made-up alerts for the desk's tests."""


def alert(hex_id, number=101, title="DISTRESS COSPAS-SARSAT INITIAL LOCATED ALERT", more=""):
    return f"""1. {title}
2. MSG NO. {number:05} XXMCC REF 00007
3. BEACON MESSAGE INFORMATION
   HEX ID {hex_id}
4. ALERT POSITION INFORMATION
   DETECTED AT 03 APR 27 02{number % 60:02} UTC BY MEOSAR
   GNSS - 51 17.93N 002 51.73E
   DOPPLER A - 33 56.8S 070 47.1W PROB 40
5. OTHER INFORMATION
   {more}
6. REMARKS NIL
END OF MESSAGE
"""


def cancellation(hex_id, number=102):
    return alert(hex_id, number, "DISTRESS TRACKING COSPAS-SARSAT USER CANCELLATION ALERT")
