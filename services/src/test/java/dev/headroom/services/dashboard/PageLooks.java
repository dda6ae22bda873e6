package dev.headroom.services.dashboard;

import java.util.List;
import dev.headroom.services.testing.Browser;
import java.util.Map;
import static org.assertj.core.api.Assertions.assertThat;

/** What must hold of a page in any state, on a desk by day and on a phone by night. */
final class PageLooks {
    private static final int PHONE = 360;

    /** A run of letters whose boxes lie on two lines. Browsers may break at a hyphen, so that ends a run. */
    private static final String SPLIT_WORDS = """
            (() => {
              const split = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), range = new Range();
              while (texts.nextNode()) {
                for (const word of texts.currentNode.data.matchAll(/[A-Za-z0-9]+/g)) {
                  range.setStart(texts.currentNode, word.index);
                  range.setEnd(texts.currentNode, word.index + word[0].length);
                  if (new Set([...range.getClientRects()].map(box => Math.round(box.top))).size > 1) split.push(word[0]);
                }
              }
              return split;
            })()""";

    private PageLooks() {}

    static void check(Browser browser, String name) {
        look(browser, name + "-phone", PHONE, "dark");
        assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt()).as(name).isLessThanOrEqualTo(PHONE);
        assertThat(browser.evaluate(SPLIT_WORDS)).as(name).isEmpty();
        look(browser, name, 1280, "light");
        assertThat(browser.text()).as(name).doesNotContain("NaN", "undefined", "null", "Infinity");
        assertThat(browser.count("main img")).as("markup in an id stays text").isZero();
    }

    private static void look(Browser browser, String name, int width, String scheme) {
        browser.resize(width, 800);
        browser.devTools("Emulation.setEmulatedMedia", Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        // Pictures are laid out for the window's width, so the page is drawn again.
        browser.evaluate("dispatchEvent(new Event('hashchange'))");
        browser.screenshot(name);
        assertThat(browser.accessibilityFaults()).as(name).isEmpty();
    }
}
