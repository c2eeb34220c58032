import pytest

import fixedmethod as fm
from fixedmethod.cli import main

pytest.register_assert_rewrite("tests.frames", "tests.course.helpers")


@pytest.fixture(autouse=True)
def default_settings():
    with fm.settings(language="en", moments="clockwise", diagrams="tension-side"):
        yield


@pytest.fixture
def command(capsys):
    """Runs `fixedmethod ...` in this process, and gives its status, output and errors."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return (stop.value.code, *capsys.readouterr())

    return run
