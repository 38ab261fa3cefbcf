import socket
import subprocess
import sys

from tests.support.live import MANAGE


def run(installation, *arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, env=installation.environment, capture_output=True, text=True, cwd=MANAGE.parent
    )


def test_commands_on_files_write_nothing(installation, tmp_path):
    assert installation.run("plan", "--sd", 1.66, "--difference", 1, "--power", 0.9)["runs"] == 31
    assert not (tmp_path / "home").exists()


def test_the_heavy_libraries_stay_off_start_up(installation):
    program = (
        "import sys, simval_site.wsgi, simval_site.urls;"
        "print(*{'numpy', 'pandas', 'scipy', 'reportlab'} & set(sys.modules), end='')"
    )
    done = run(installation, "-c", program)
    assert (done.returncode, done.stdout) == (0, "")


def test_each_installation_makes_its_own_private_key(installation, tmp_path):
    for home in "one", "two":
        installation.environment["SIMVAL_HOME"] = str(tmp_path / home)
        assert run(installation, MANAGE, "check").returncode == 0
    one, two = (tmp_path / home / "secret-key" for home in ("one", "two"))
    assert one.read_text() != two.read_text()
    assert one.stat().st_mode & 0o077 == 0


def test_a_port_in_use_is_named(installation):
    with socket.create_server(("127.0.0.1", installation.port)):
        done = run(installation, MANAGE, "serve", "--port", installation.port)
    assert done.returncode == 2
    assert f"Cannot listen on 127.0.0.1, port {installation.port}" in done.stderr


def test_a_bad_setting_is_named(installation):
    installation.environment["SIMVAL_URL"] = "simval.example.org"
    done = run(installation, MANAGE, "serve")
    assert (done.returncode, "SIMVAL_URL must be like" in done.stderr) == (2, True)


def test_a_reader_that_stops_early_causes_no_traceback(installation):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        [sys.executable, MANAGE, "--help"], env=installation.environment, **pipes
    ) as command:
        command.stdout.close()
        assert (command.stderr.read(), command.wait()) == (b"", 0)
