from django.urls import URLPattern, path

from registry.filing.new import entry, filings, signing, wizard

pages = [
    path("file/", entry.start, name="file"),
    path("file/<uuid:key>/", signing.check, name="file-check"),
    path("file/<uuid:key>/reading/", wizard.reading, name="file-reading"),
    path("file/<uuid:key>/discard/", signing.discard, name="file-discard"),
    path("file/<uuid:key>/<slug:name>/", wizard.step, name="file-step"),
    path("filings/", filings.filings, name="filings"),
    path("filings/<int:pk>/", filings.filing, name="filing"),
    path("filings/<int:pk>/withdraw/", filings.withdraw, name="filing-withdraw"),
]
api: list[URLPattern] = []
