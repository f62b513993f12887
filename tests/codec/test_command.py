import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
# -S leaves out site-packages, which shows that the codec needs the standard library alone.
COMMAND = [sys.executable, "-S", "-m", "codec", "decode"]
HEX_ID = "99ADD12110C02F1"


def run(*arguments, stdin=b""):
    done = subprocess.run([*COMMAND, *arguments], input=stdin, capture_output=True, cwd=ROOT)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode()


def objects(output):
    return [json.loads(line) for line in output.splitlines()]


@pytest.mark.parametrize("arguments", [["--json", HEX_ID, "nope"], [HEX_ID, "--json", "nope"]])
def test_arguments_give_one_object_each(arguments):
    good, bad = objects(run(*arguments))
    assert (good["address"], list(bad)) == ("448443", ["error"])


def test_every_line_gets_its_answer_in_order():
    lines = [
        b"\xef\xbb\xbf99ADD12110C02F1\r",
        b"",
        b"\xff\x00\xfe",
        b"A\rB\x0cC",
        b"99add12110c02f1",
    ]
    answers = objects(run("--json", stdin=b"\n".join(lines)))
    assert [answer.get("hex_id") for answer in answers] == [HEX_ID, None, None, None, HEX_ID]


def test_utf_16_is_read_by_its_byte_order_mark():
    answers = objects(run("--json", stdin=f"{HEX_ID}\r\n{HEX_ID}\r\n".encode("utf-16")))
    assert [answer["hex_id"] for answer in answers] == [HEX_ID, HEX_ID]


def test_plain_output_leaves_out_what_does_not_apply():
    fields = dict(line.split() for line in run(HEX_ID).splitlines() if line)
    assert fields["country"] == "Belgium"
    assert "latitude" not in fields


def test_a_closed_pipe_is_not_an_error():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "--json", *[HEX_ID] * 2000], cwd=ROOT, **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
