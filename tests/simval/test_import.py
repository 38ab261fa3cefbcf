import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest

import simval
from simval._names import MODULE_OF
from tests.test_docs import PUBLIC_NAMES

ROOT = Path(simval.__file__).parents[1]


def python(*arguments, folder):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_the_package_and_its_types_offer_every_name_in_the_manual():
    stub = ast.parse((ROOT / "simval" / "__init__.pyi").read_text("utf-8"))
    imports = [line for line in stub.body if isinstance(line, ast.ImportFrom)]
    typed = {name.asname: line.module for line in imports for name in line.names}
    assert MODULE_OF == typed == PUBLIC_NAMES
    assert all(getattr(simval, name).__name__ == name for name in simval.__all__)
    assert not hasattr(simval, "validat")


def test_nothing_heavy_is_loaded_until_it_is_used_and_django_never(tmp_path):
    program = """
import sys, simval
def loaded(): print(*sorted({"django", "numpy", "pandas", "reportlab", "tomlkit"} & set(sys.modules)))
loaded()
simval.validate({"wait": [5, 7, 6]}, {"wait": [4, 6, 5]}).save("report.html")
loaded()
"""
    assert python("-c", program, folder=tmp_path).stdout == "\nnumpy pandas\n"
    assert [path.name for path in tmp_path.iterdir()] == ["report.html"]


@pytest.mark.parametrize(
    ("theirs", "named"), [("analysis.py", "analysis.py"), ("analysis/__init__.py", "analysis")]
)
def test_a_modellers_own_analysis_is_named_and_never_run(tmp_path, theirs, named):
    (tmp_path / theirs).parent.mkdir(exist_ok=True)
    (tmp_path / theirs).write_text("print('ran')")
    done = python("-c", "import simval", folder=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert f"{named} hides simval's own package" in done.stderr and f'"my_{named}"' in done.stderr


def test_the_clash_is_named_when_their_file_is_the_script_or_was_imported_first(tmp_path):
    (tmp_path / "analysis.py").write_text("if __name__ == '__main__':\n    print('once')\n    import simval")
    done = python("analysis.py", folder=tmp_path)
    assert (done.stdout, "rename yours" in done.stderr) == ("once\n", True)
    assert "rename yours" in python("-c", "import analysis, simval", folder=tmp_path).stderr


def test_a_plain_folder_called_analysis_is_no_clash(tmp_path):
    (tmp_path / "analysis").mkdir()
    assert python("-c", "import simval; simval.InputError", folder=tmp_path).returncode == 0
