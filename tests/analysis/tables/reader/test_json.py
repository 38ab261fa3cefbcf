import pytest


@pytest.mark.parametrize(
    "content",
    [
        '[{"run": 1, "wait": 1.234}, {"wait": null, "run": 2}]',
        '[{"run": "1", "wait": "1.234"}, {"run": 2, "wait": NaN}]',
        '{"run": 1, "wait": 1.234}\r\n\r\n{"run": 2}\r\n',
        '{"model": "v1", "runs": [{"run": 1, "wait": 1.234}, {"run": 2}]}',
        '```json\n[{"run": 1, "wait": 1.234}, {"run": 2}]\n```\n',
        '{"run": [1, 2], "wait": [1.234, null]}',
        '{"run": {"0": 1, "1": 2}, "wait": {"0": 1.234, "1": null}}',
        '{"columns": ["run", "wait"], "data": [[1, 1.234], [2, null]]}',
        '[["run", "wait"], [1, 1.234], [2]]',
    ],
)
def test_layouts(read, content):
    table = read(content.encode("utf-16"))
    assert (table.texts("run"), table.texts("wait")) == (["1", "2"], ["1.234", ""])


def test_nested_records_get_dotted_names(read):
    assert read('[{"wait": {"mean": 2.5}}]').numbers("wait.mean") == [2.5]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"x": 1}\n{"x": 2\n', "line 2 is not valid JSON"),
        ('{"x": 1}\n\n{"x": "soon"}\n', 'row 3, column "x": "soon" is not a number'),
        ('[{"x": 1}, 2]', "row 2 is not a record"),
        ('{"a": [{"x": 1}], "b": [{"x": 2}]}', "several lists of records"),
        ("[]", "no rows of data"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_refusals(refusal, content, message):
    assert message in refusal(content, "x")
