"""The headers that tell a browser to run, load and share nothing that we did not mean it to."""

from django.http import HttpRequest, HttpResponse

from registry.site.guards.refusals import Handler

CLOSED = "default-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
# Bootstrap draws its tick boxes and arrows from data: addresses.
PAGES = (
    f"{CLOSED}; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'"
)
# A browser shows a PDF inside a page of its own making, which it holds to the PDF's policy.
DOCUMENTS = f"{CLOSED}; object-src 'self'; style-src 'unsafe-inline'"
HEADERS = {
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(self), geolocation=(), microphone=(), payment=(), usb=()",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


def add_headers(get_response: Handler) -> Handler:
    """Outermost, so that probes, static files and errors have them too."""

    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        for name, value in HEADERS.items():
            response[name] = value
        is_pdf = response.get("Content-Type") == "application/pdf"
        response.setdefault("Content-Security-Policy", DOCUMENTS if is_pdf else PAGES)
        response.setdefault("Cache-Control", "no-store")
        return response

    return respond
