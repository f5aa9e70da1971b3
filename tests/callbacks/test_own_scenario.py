OWN = {"columns": "31", "policy": "turnover", "skew": "20/80"}


def test_a_link_that_names_a_scenario_shows_it_in_a_lesson(frame):
    assert frame(OWN | {"tab": "learn"})["settings"]["columns"] == "31"
    assert frame({"tab": "learn"})["settings"]["omega"] == "inf"


def test_the_scenario_outlasts_several_lessons_and_their_edits(frame):
    edits = [["set", {"tab": "learn"}], ["rows", 9], ["set", {"lesson": "ties"}]]
    learning = frame(frame(OWN), *edits)
    assert learning["settings"]["columns"] == "7"
    back = frame(learning, ["set", {"tab": "items"}])["settings"]
    assert back == OWN | {"tab": "items", "lesson": "ties"}


def test_a_trial_that_leads_to_another_tab_offers_the_way_back(frame):
    away = frame(frame(OWN), ["set", {"tab": "learn"}], ["load", {"rows": "24", "tab": "best"}])
    assert away["flags"]["kept"] == "yes"
    assert frame(away, ["own-scenario", None])["settings"] == OWN | {"tab": "best"}
    assert frame(away, ["keep-lesson", None])["settings"] == {"rows": "24", "tab": "best"}
