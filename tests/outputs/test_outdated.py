"""Files that a change has left behind."""

import re

from tests.commands import drivecad


def test_each_command_names_the_files_of_other_inputs(tmp_path):
    def to_run_again(command, module, *more):
        done = drivecad(
            command, "gear-pair", "-o", tmp_path, "--set", f"gears.module={module}", *more
        )
        assert done.returncode == 0
        return re.findall(r"OUT OF DATE.*Run drivecad (\w+) again", done.stdout)

    assert to_run_again("draw", 2) == []
    assert to_run_again("build", 2) == []
    assert to_run_again("build", 2.5) == ["draw"]
    assert to_run_again("draw", 2) == ["build"]
    assert to_run_again("draw", 2.5) == []
