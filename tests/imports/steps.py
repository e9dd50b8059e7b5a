from tests.pages import fields


def answer_step(client, page, typed):
    """Posts an import's page as it was shown, with what was typed."""
    posted = {name: value for name, value in fields(page).items() if name not in ("sheet", "header_row")}
    return client.post(page.request["PATH_INFO"], posted | typed, follow=True)
