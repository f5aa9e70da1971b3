import pytest

from tests.browser.user import User
from tests.harness import chromium, dashboard


@pytest.fixture(scope="session")
def address():
    with dashboard() as (address, _):
        yield address


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def user(browser, address):
    """Every test also checks that the console stays clean and that no other host is asked."""
    context = browser.new_context(
        viewport={"width": 1440, "height": 900}, permissions=["clipboard-read", "clipboard-write"]
    )
    user = User(context.new_page(), address)
    yield user
    context.close()
    assert user.console_errors == []
    assert [
        url for url in user.requests if not url.startswith(("http://127.0.0.1:", "blob:"))
    ] == []
