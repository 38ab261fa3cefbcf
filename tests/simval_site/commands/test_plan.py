import pytest


def test_welch_matches_r_for_two_equal_groups(simval):
    # power.t.test(delta = 1, power = 0.9) gives n = 22.02 in each group.
    assert (
        simval.json("plan", "--sd", 1, "--difference", 1, "--power", 0.9, "--method", "welch")["runs"] == 23
    )


def test_one_sided_matches_r(simval):
    # power.t.test(delta = 1, power = 0.9, alternative = "one.sided") gives n = 17.85.
    words = "--sd 1 --difference -1 --power 0.9 --method welch --one-sided"
    assert simval.json("plan", *words.split())["runs"] == 18


@pytest.mark.parametrize("design", ["--real-periods 4", "--method one-period"])
def test_too_few_real_data_is_an_answer(simval, design):
    result = simval.json("plan", "--sd", 1.66, "--tolerance", 1, "--power", 0.9, *design.split())
    assert result["runs"] is None
    assert "the real data are too few" in result["sentence"]


def test_a_percentage_is_of_the_real_mean(simval):
    assert (
        simval.json("plan", "--sd", 1.66, "--tolerance", "5%", "--real-mean", 20, "--power", 0.9)["runs"]
        == 32
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--sd 0 --difference 1 --runs 5", "standard deviation"),
        ("--sd nan --difference 1 --runs 5", "standard deviation"),
        ("--sd 1 --difference 0 --runs 5", "other than 0"),
        ("--sd 1 --difference 1 --runs 1", "from 2"),
        ("--sd 1 --difference 1 --power 90", "such as 0.9"),
        ("--sd 1 --runs 5", "either --difference"),
        ("--sd 1 --difference 1 --tolerance 1 --runs 5", "either --difference"),
        ("--sd 1 --difference 1 --at 0 --runs 5", "--at goes"),
        ("--sd 1 --tolerance 1 --at 1 --power 0.9", "inside the tolerance"),
        ("--sd 1 --tolerance 1 --one-sided --runs 5", "--one-sided goes"),
        ("--sd 1 --tolerance 5% --runs 5", "--real-mean"),
        ("--sd 1 --tolerance 1 --runs 5 --real-periods 1", "at least 2 real periods"),
        ("--sd 1 --tolerance 1 --runs 5 --method paired --real-sd 2", "only to the Welch"),
    ],
)
def test_bad_flags(simval, words, cause):
    assert cause in simval.refusal("plan", *words.split())
