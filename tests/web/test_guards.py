"""Each guard of a real server, beside the request that it lets through."""

import http.client
import json
import socket
from urllib.parse import parse_qs, quote, urlsplit

import psutil
import pytest

from declare.formats import limits
from tests.support import HEAD, cli, written
from tests.web.serving import served

SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport=websocket"
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "dGhlIHNhbXBsZSBub25jZQ==",
}
SECRET = "kept outside"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    outside = tmp_path_factory.mktemp("guards")
    folder = written(outside, HEAD, "work/plant.yaml").parent
    written(folder, "done", "reports/plant.pdf")
    secret = written(outside, HEAD.replace("Plant", SECRET), "secret.yaml")
    (folder / "link.yaml").symlink_to(secret)
    (folder / "reports" / "link.pdf").symlink_to(secret)
    with served(folder) as own:
        parts = urlsplit(own.address)
        own.folder, own.port, [own.token] = folder, parts.port, parse_qs(parts.query)["token"]
        yield own


def ask(server, path, body=None, *, token=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
    prefix = server.token if token is None else token
    connection.request("POST" if body else "GET", f"/{prefix}" * bool(prefix) + path, body, headers)
    response = connection.getresponse()
    response.text = "" if response.status == 101 else response.read().decode(errors="replace")
    connection.close()
    return response


def test_it_listens_on_loopback_alone(server):
    listening = psutil.Process(server.pid).net_connections()
    assert {own.laddr.ip for own in listening if own.status == "LISTEN"} == {"127.0.0.1"}


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/", {}, 200),
        ("/?file=plant.yaml", {}, 200),
        ("/download?name=plant.pdf", {}, 200),
        ("/favicon.ico", {}, 200),
        ("/_nicegui_ws/socket.io/?EIO=4&transport=polling", {}, 200),
        (SOCKET, UPGRADE, 101),
    ],
)
def test_every_route_needs_the_token_and_its_own_host_and_origin(server, path, headers, status):
    own = f"127.0.0.1:{server.port}"
    assert ask(server, path, **headers, Origin=f"http://{own}").status == status
    for token in ("", server.token[:-1], server.token + "x", quote("ї")):
        assert ask(server, path, token=token, **headers).status == 403
    for host in (f"rebound.example:{server.port}", "127.0.0.1", f"{own}.example"):
        assert ask(server, path, **headers, Host=host).status == 403
    for origin in ("null", "http://127.0.0.1:1", f"https://{own}", f"http://{own}.example"):
        assert ask(server, path, **headers, Origin=origin).status == 403


def test_the_printed_address_opens_the_page_and_sets_no_cookie(server):
    response = ask(server, f"/?token={server.token}", token="")
    assert response.status == 200
    assert response.getheader("Set-Cookie") is None
    assert "frame-ancestors 'none'" in response.getheader("Content-Security-Policy")
    assert ask(server, "/?token=wrong", token="").status == 403


def test_a_proxys_prefix_is_not_believed(server):
    assert "elsewhere" not in ask(server, "/", **{"X-Forwarded-Prefix": "/elsewhere"}).text


@pytest.mark.parametrize("route", ["/?file=", "/download?name=", "/picture?name="])
def test_nothing_outside_the_folder_is_read(server, route):
    whole = str(server.folder.parent / "secret.yaml")
    for name in ("../secret.yaml", "..\\..\\secret.yaml", whole, "link.yaml", "link.pdf", "\0"):
        response = ask(server, route + quote(name))
        assert response.status in (200, 404)
        assert SECRET not in response.text
    assert "link.yaml" not in ask(server, "/").text


def test_an_upload_stays_in_the_folder_and_replaces_nothing(server):
    def sent(name, content=b"format: 1"):
        return json.loads(ask(server, f"/upload?name={quote(name)}", content).text)

    assert sent("../../escape.yaml") == {"name": "escape.yaml"}
    assert sent("C:\\Users\\NUL.yaml") == {"name": "_NUL.yaml"}
    assert sent("plant.yaml") == sent("plant.yaml") == {"name": "plant-2.yaml"}
    assert sent("link.yaml") == {"name": "link-2.yaml"}
    assert "kind of file" in sent("run.cmd")["fault"]
    assert "10 MB" in sent("large.yaml", bytes(limits.FILE_BYTES + 1))["fault"]
    assert ask(server, "/upload?name=a.yaml", b"x", token="").status == 403
    assert (server.folder / "plant.yaml").read_text() == HEAD
    assert {path.name for path in server.folder.parent.iterdir()} == {"work", "secret.yaml"}
    assert not {"run.cmd", "large.yaml", "a.yaml"} & {own.name for own in server.folder.iterdir()}


def test_a_taken_port_and_a_missing_file_are_told(tmp_path, monkeypatch):
    monkeypatch.setenv("NICEGUI_STORAGE_PATH", "")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ran = cli("serve", tmp_path, "--port", taken.getsockname()[1], "--no-browser")
    assert (ran.code, "is taken" in ran.err) == (2, True)
    assert "no such file" in cli("serve", tmp_path / "none.yaml").err
