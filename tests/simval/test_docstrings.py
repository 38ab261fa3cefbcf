"""Each public name says what it takes and gives, and has an example that works after `import simval`."""

import doctest
import inspect

import pytest

import simval

METHODS = ["to_dict", "to_frame", "to_text", "save", "assert_adequate"]
PUBLIC = [getattr(simval, name) for name in simval.__all__]
PUBLIC += [getattr(simval.Validation, name) for name in METHODS]


@pytest.mark.parametrize("public", PUBLIC, ids=lambda public: public.__name__)
def test_the_docstring_covers_every_argument_and_its_example_runs(public, tmp_path, monkeypatch):
    text = inspect.getdoc(public)
    if public not in (simval.InputError, simval.Validation):  # simval makes these itself
        signature = inspect.signature(public)
        assert [name for name in signature.parameters if name != "self" and f"    {name}: " not in text] == []
        assert signature.return_annotation is None or "Returns:" in text
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(text, {"simval": simval}, public.__name__, None, None)
    report = []
    outcome = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert outcome.attempted and not outcome.failed, "".join(report)
