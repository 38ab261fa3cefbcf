import hashlib
import json

from analysis.features.studies.log import record


def test_each_digest_covers_its_entry_and_the_one_before(study):
    record(study, "someone", "noted", text="Zażółć", share=1e22)
    previous = "0" * 64
    for number, event in enumerate(study.events.all(), start=1):
        at = event.at.strftime("%Y-%m-%dT%H:%M:%S.%f+00:00")
        entry = {
            "number": number,
            "at": at,
            "actor": event.actor,
            "action": event.action,
            "details": event.details,
        }
        text = json.dumps([previous, entry], sort_keys=True, separators=(",", ":"))
        previous = hashlib.sha256(text.encode()).hexdigest()
        assert event.digest == previous
    assert event.details == {"text": "Zażółć", "share": 1e22}
