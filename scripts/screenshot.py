"""Makes the README's picture of the workbench. Run `python -m scripts.screenshot` in a clone."""

from benchmarks.harness import PROJECT
from benchmarks.workbench.browsing import chromium, served


def main() -> None:
    with served(PROJECT / "ontologies/farm", "farm.obo") as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1240, "height": 720})
        page.goto(f"{address}#name='cow'")
        page.locator(".why").first.click()
        page.locator(".proof .actions").wait_for()
        page.locator("h1").hover()
        page.locator("main").evaluate("(view) => view.scrollTo(0, 0)")
        page.screenshot(path=PROJECT / "docs/images/workbench.png")


if __name__ == "__main__":
    main()
