"""Things that an officer does in more than one browser test."""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True)).last.click()


def start_rooftop_solar(page, name, capacity="250"):
    press(page, "Start an estimate")
    press(page, "Pick it from the list")
    page.get_by_label("Operating unit").select_option(label="Demo field office")
    page.get_by_label("Project").fill("Browser test")
    page.get_by_label("Action").fill(name)
    search_for(page, "Country", "phil")
    page.select_option("[name=methodology]", "cleer-solar-pv")
    press(page, "Continue")
    page.get_by_label("Electricity from the grid").check()
    page.get_by_label("Close to its users").check()
    press(page, "Continue")
    page.get_by_label("Its installed capacity").check()
    page.get_by_label("Installed capacity", exact=True).fill(capacity)


def describe(page):
    press(page, "Describe the action")
    for name in ("description", "location", "role", "intended_results", "boundary", "baseline_scenario"):
        page.fill(f"[name={name}]", f"Text for {name}")
    page.get_by_label("Implementation status").select_option("ongoing")
    page.get_by_label("Start date").fill("2020-03-01")
    press(page, "Save")


def search_for(page, label, text):
    page.get_by_role("combobox", name=label).fill(text)
    page.keyboard.press("Enter")


def approve(page):
    page.wait_for_selector("[name=confirmed]")
    for box in page.locator("[name=confirmed]").all():
        box.check()
    press(page, "Approve")
