import psutil
from playwright.sync_api import expect

from tests.browser.harness import Server, new_page
from tests.browser.toy_course import expect_level, watch_network, write_toy_course


def test_app_hides_code_keeps_widgets_live_and_links_the_chapters(browser, tmp_path):
    course = write_toy_course(tmp_path)
    with Server("app", "toy", "--course", course) as server, new_page(browser) as page:
        sockets = psutil.Process(server.process.pid).net_connections()
        assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} <= {"127.0.0.1", "::1"}
        blocked = watch_network(page)
        page.goto(server.url)
        expect_level(page, 100)
        page.locator(".noUi-handle").press("ArrowRight")
        expect_level(page, 110)
        expect(page.locator("mjx-container")).to_have_count(2)
        text = page.locator("#rendered_cells").inner_text()
        assert "hidden 42" in text and "def flat" not in text
        assert "An aside" in text and "Run All" not in text
        expect(page.locator(".dipnb-check")).to_be_hidden()

        page.get_by_role("link", name="the next part").click()
        expect(page.get_by_role("heading", name="2 More")).to_be_visible()
        page.get_by_role("link", name="All chapters").click()
        expect(page.get_by_role("link")).to_have_text(["01 Toy", "02 More"])
        assert blocked == []
