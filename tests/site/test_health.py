from datetime import timedelta

from django.core.management import call_command
from django.utils import timezone

from registry.models import Mail


def test_a_probe_needs_no_host_name_no_tls_and_no_sign_in(visitor, settings):
    settings.SECURE_SSL_REDIRECT = True
    answer = visitor.get("/healthz", headers={"host": "192.0.2.7"})
    assert (answer.status_code, answer.json()) == (200, {"status": "ok", "database": "primary"})


def test_stalled_jobs_are_told_to_a_monitor_and_do_not_stop_lookups(visitor, time_machine):
    call_command("run_jobs")
    assert visitor.get("/healthz/all").status_code == 200
    time_machine.move_to(timezone.now() + timedelta(minutes=20))
    answer = visitor.get("/healthz/all")
    assert answer.status_code == 503
    assert "mail" in answer.json()["stalled_jobs"]
    assert "backup" not in answer.json()["stalled_jobs"]
    assert 'elt_job_stalled{job_name="mail"} 1\n' in visitor.get("/metrics").text
    assert visitor.get("/healthz").status_code == 200
    time_machine.shift(timedelta(days=2))
    assert "backup" in visitor.get("/healthz/all").json()["stalled_jobs"]
    call_command("run_jobs")
    assert visitor.get("/healthz/all").status_code == 200


def test_mail_is_stalled_until_a_later_one_goes(visitor):
    Mail.objects.create(to="nobody@example.org", queued_at=timezone.now() - timedelta(hours=1))
    assert visitor.get("/healthz/all").json()["mail_stalled"]
    metrics = visitor.get("/metrics").text
    assert "elt_mail_waiting 1\n" in metrics
    assert "elt_mail_stalled 1\n" in metrics
    Mail.objects.create(to="pilot@example.org", sent_at=timezone.now())
    assert not visitor.get("/healthz/all").json()["mail_stalled"]
