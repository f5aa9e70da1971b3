def test_from_the_example_to_a_design_in_explore(user):
    user.open("tab=size")
    user.sees("#best-design", "Build 6 aisles")
    user.type("size-rate", "100")
    user.type("building-y", "12")
    user.sees("#best-design", "Build 10 aisles of 72 columns by 7 rows")
    user.page.mouse.click(*user.spot("#size-plot .scatterlayer .trace:last-child .point", 0.5))
    user.sees("#aisles-label", "100 loads/h")
    assert (user.query["columns"], user.query["aisles"]) == ("72", "10")
    user.press("Size")
    user.type("capacity", "900000")
    user.sees("#size-result", "Nothing fits. The building limits the capacity")


def test_a_double_deep_rack_never_shows_single_deep_figures(user):
    user.open("length=28&height=30&speed=3,1&handling=7&policy=random")
    single = float(user.text("#dual-command").split()[0])
    user.open("length=28&height=30&speed=3,1&handling=7&depth=2")
    user.sees("#not-applied", "no checked model")
    user.sees("#approximation", "approximation")
    assert float(user.text("#dual-command").split()[0]) > single + 6
    user.choose("#policy", "class")
    user.choose("#policy", "turnover")
    assert (user.query["policy"], user.query["depth"]) == ("class", "2")


def test_on_a_phone_changing_the_crane_opens_the_controls(user):
    user.page.set_viewport_size({"width": 390, "height": 844})
    user.open("tab=size")
    assert not user.page.is_visible("#preset")
    user.press("Change the crane")
    assert user.page.is_visible("#speed-x-box")
