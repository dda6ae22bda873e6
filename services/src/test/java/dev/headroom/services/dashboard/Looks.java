package dev.headroom.services.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.testing.Browser;
import java.util.List;
import java.util.Map;

/** What every state of a page is held to. */
record Looks(Browser browser) {
    private static final String SPLIT_WORDS = """
            (() => {
              const split = [];
              const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
              while (texts.nextNode()) {
                const isId = texts.currentNode.parentElement.matches('td') && !texts.currentNode.data.includes(' ');
                for (const word of texts.currentNode.data.matchAll(isId ? /[\\w-]+/g : /[\\p{L}\\p{N}]+/gu)) {
                  const range = new Range();
                  range.setStart(texts.currentNode, word.index);
                  range.setEnd(texts.currentNode, word.index + word[0].length);
                  const lines = [...range.getClientRects()];
                  if (lines.some(line => line.top >= lines[0].bottom - 2)) split.push(word[0]);
                }
              }
              return split;
            })()""";

    /** Checks the page as it stands on a desk in light colours, and on a phone in dark ones. */
    void check(String name) {
        browser.screenshot(name);
        assertThat(browser.accessibilityFaults()).as(name).isEmpty();
        colours("dark");
        browser.resize(360, 740);
        // Pictures choose their labels by the width at which they are drawn.
        browser.evaluate("dispatchEvent(new Event('hashchange'))");
        browser.screenshot(name + "-phone");
        assertThat(browser.accessibilityFaults()).as("%s, dark", name).isEmpty();
        fitsAPhone(name);
        assertThat(browser.count("main img, dialog img"))
                .as("markup in %s", name)
                .isZero();
        assertThat(browser.text()).as(name).doesNotContain("NaN", "undefined", "null");
        colours("light");
        browser.resize(1280, 900);
        browser.evaluate("dispatchEvent(new Event('hashchange'))");
    }

    void fitsAPhone(String name) {
        assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
                .as("the width of %s", name)
                .isLessThanOrEqualTo(360);
        assertThat(browser.evaluate(SPLIT_WORDS))
                .as("words of %s that are split", name)
                .isEmpty();
    }

    private void colours(String scheme) {
        browser.devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }
}
