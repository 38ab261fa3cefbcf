import pytest

STATES = [(0, 0, 0), (3, 1, 0), (5, 0, 0), (11, 1, 0), (12, 2, 1), (16, 1, 1)]


def command(folder, clock_format="{}", servers=1):
    path = folder / "trace.csv"
    rows = [f"{clock_format.format(clock)},{present},{busy}" for clock, present, busy in STATES]
    path.write_text("\n".join(["time,n,busy", *rows]), encoding="utf-8")
    return "trace", path, "--servers", servers, "--clock", "time", "--in-system", "n", "--busy", "busy"


@pytest.mark.parametrize("clock_format", ["{}", "2026-03-02 08:{:02}:00"])
def test_the_idle_teller(simval, tmp_path, clock_format):
    result = simval.json(*command(tmp_path, clock_format))
    assert (result["mean_queue"], result["faulty_clocks"]) == (7 / 16, [3, 11])
    assert [fault["row"] for fault in result["faults"]] == [3, 5]


def test_a_fault_is_a_verdict_and_not_an_error(simval, tmp_path):
    status, out, _ = simval(*command(tmp_path))
    assert (status, "Faulty: the trace holds impossible states" in out) == (0, True)


def test_no_servers_is_refused(simval, tmp_path):
    assert "number of servers" in simval.refusal(*command(tmp_path, servers=0))


def test_each_run_in_a_file_is_checked_by_itself(simval, tmp_path):
    def checked(last_busy):
        rows = ["1,0,0,0", "1,2,1,1", "1,5,2,1", "2,0,0,0", "2,1,1,1", f"2,4,2,{last_busy}"]
        path = tmp_path / "runs.csv"
        path.write_text("\n".join(["run,clock,present,busy", *rows]), encoding="utf-8")
        flags = ("--clock", "clock", "--in-system", "present", "--busy", "busy", "--servers", 1)
        return simval.json("trace", path, *flags)

    assert checked(1)["verdict"] == "no-fault-found"
    faulty = checked(0)
    assert (faulty["verdict"], faulty["faulty_clocks"]) == ("faulty", [4])
    assert "2 runs was checked by itself, and 1 had faults" in " ".join(faulty["cautions"])
