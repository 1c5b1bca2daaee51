import pytest

from tools import tutorials


@pytest.mark.parametrize("page", tutorials.PAGES)
def test_the_dashboard_shows_all_that_a_tutorial_names_and_quotes(
    browser, dashboard, page, tmp_path
):
    assert tutorials.follow(browser, dashboard, page, tmp_path) == []
