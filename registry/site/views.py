from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from registry.site.navigation import links_for


def home(request: HttpRequest) -> HttpResponse:
    """The front page, or for someone signed in the first page of their menu."""
    if request.user.is_authenticated:
        return redirect(links_for(request)[0].route)
    return render(request, "home.html")
