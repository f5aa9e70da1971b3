import pytest


@pytest.fixture
def slot(cli, tmp_path):
    """``contour slot`` on a file with this content."""

    def run(content, words="", *arguments):
        path = tmp_path / "export.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return cli(f"slot {words}", *arguments, path)

    return run
