from django.test import Client

from registry.models import User


class Person(Client):
    user = None

    def api(self, route, body=None, method=None, **headers):
        """GET a route under /api/v1/, or POST to it when there is a body."""
        url = f"/api/v1/{route}"
        if body is None and method is None:
            return self.get(url, headers=headers)
        send = getattr(self, method or "post")
        return send(url, body, content_type="application/json", headers=headers)


def person(email, role, organisation=None):
    client = Person()
    client.user = User.objects.create(email=email, role=role, organisation=organisation)
    client.force_login(client.user)
    return client
