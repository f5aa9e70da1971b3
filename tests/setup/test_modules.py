"""How the page's modules are served, and how they depend on each other."""

import graphlib
import re
import shutil

import app
from tests.harness import ROOT

MODULES = sorted((ROOT / "assets/scripts").glob("*.js"))


def served():
    client = app.create_app("/contour/").server.test_client()
    return client, re.findall(r'"modulepreload" href="([^"]+)"', client.get("/contour/").text)


def test_every_module_is_preloaded_under_the_prefix():
    client, addresses = served()
    assert [client.get(address).data for address in addresses] == [m.read_bytes() for m in MODULES]
    assert all(address.startswith("/contour/scripts/") for address in addresses)


def test_releases_do_not_mix(monkeypatch, tmp_path):
    _, old = served()
    assets = shutil.copytree(app.ASSETS, tmp_path / "assets")
    (assets / "scripts/dom.js").write_text("export {};")
    monkeypatch.setattr(app, "ASSETS", assets)
    client, new = served()
    assert {client.get(address).status_code for address in old} == {404}
    assert {client.get(address).status_code for address in new} == {200}


def test_imports_reach_every_module_and_form_no_cycle():
    imports = {m.name: re.findall(r'from "\./(.+?)"', m.read_text()) for m in MODULES}
    graphlib.TopologicalSorter(imports).prepare()
    assert imports.keys() - set().union(*imports.values()) == {"main.js"}
