import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "registry.site.settings")
application = get_wsgi_application()

from registry.site.startup import check_state  # noqa: E402

check_state()
