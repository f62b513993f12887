import html
import re


def words(response):
    """What a page shows, without its markup or the text kept for copying."""
    assert response.status_code == 200, response.status_code
    page = re.sub(r"(?s)<template.*?</template>", "", response.text)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", page)).split())


def sheet(who, q, **more):
    return words(who.get("/lookup/", {"q": q, **more}))


def in_order(text, *phrases):
    return bool(re.search(".*".join(map(re.escape, phrases)), text))
