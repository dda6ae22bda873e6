package dev.headroom.services.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;

/** Headless Chromium, driven through chromedriver's WebDriver protocol. */
public final class Browser implements AutoCloseable {
    public static final String TAB = "\uE004";
    public static final String ENTER = "\uE007";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String address;

    public Browser(Path folder) throws IOException {
        Path chromium = Needs.program("chromium");
        Path log = folder.resolve("chromedriver.log");
        driver = new ProcessBuilder(Needs.program("chromedriver").toString(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Matcher started = Awaitility.await()
                    .atMost(KafkaTopic.PATIENCE)
                    .until(() -> STARTED.matcher(Files.readString(log)), Matcher::find);
            address = "http://127.0.0.1:" + started.group(1) + "/session";
            Map<String, Object> wanted = Map.of(
                    "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags(folder)),
                    "goog:loggingPrefs", Map.of("browser", "SEVERE"));
            address += "/"
                    + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                            .path("sessionId")
                            .asText();
        } catch (RuntimeException failure) {
            stopDriver();
            throw failure;
        }
    }

    private static List<String> flags(Path folder) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile")));
        if ("root".equals(System.getProperty("user.name"))) {
            flags.add("--no-sandbox");
        }
        return flags;
    }

    /** Loads the page afresh, even if only its fragment differs from the one that is open. */
    public void open(String url) {
        post("/url", Map.of("url", "about:blank"));
        post("/url", Map.of("url", url));
    }

    public void resize(int width, int height) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    public void devTools(String command, Map<String, Object> parameters) {
        post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    public JsonNode evaluate(String expression, Object... arguments) {
        return post("/execute/sync", Map.of("script", "return " + expression, "args", arguments));
    }

    public int count(String selector) {
        return evaluate("document.querySelectorAll(arguments[0]).length", selector)
                .asInt();
    }

    /** What a person can read on the page. */
    public String text() {
        return evaluate("document.body.innerText").asText().replace('\u00a0', ' ');
    }

    public void awaitText(String... expected) {
        Awaitility.await()
                .atMost(KafkaTopic.PATIENCE.dividedBy(2))
                .untilAsserted(() -> assertThat(text()).contains(expected));
    }

    public void focus(String selector) {
        evaluate("document.querySelector(arguments[0]).focus()", selector);
    }

    public void press(String keys) {
        List<Map<String, String>> strokes = new ArrayList<>();
        keys.chars().mapToObj(Character::toString).forEach(key -> {
            strokes.add(Map.of("type", "keyDown", "value", key));
            strokes.add(Map.of("type", "keyUp", "value", key));
        });
        post("/actions", Map.of("actions", List.of(Map.of("type", "key", "id", "keyboard", "actions", strokes))));
    }

    public void click(String selector) {
        post(element(selector) + "/click", Map.of());
    }

    /** Replaces a field's text. For a file input, {@code text} is the path of a file to choose, or several on lines. */
    public void type(String selector, String text) {
        post(element(selector) + "/clear", Map.of());
        post(element(selector) + "/value", Map.of("text", text));
    }

    /** What axe-core finds wrong with the page as it stands, each with the elements at fault. */
    public List<String> accessibilityFaults() {
        try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
            String script = new String(axe.readAllBytes(), UTF_8)
                    + ";return axe.run().then(found => found.violations.map(rule => rule.id + ': ' + rule.nodes.map(node => node.target + ' ' + node.failureSummary).join(', ')))";
            return post("/execute/sync", Map.of("script", script, "args", List.of()))
                    .valueStream()
                    .map(JsonNode::asText)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Saves the whole page as NAME.png, when {@code -Dscreenshots=FOLDER} asks for that. */
    public void screenshot(String name) {
        String folder = System.getProperty("screenshots");
        if (folder == null) {
            return;
        }
        JsonNode size =
                evaluate("({x: 0, y: 0, scale: 1, width: innerWidth, height: document.documentElement.scrollHeight})");
        JsonNode shot = post(
                "/goog/cdp/execute",
                Map.of("cmd", "Page.captureScreenshot", "params", Map.of("captureBeyondViewport", true, "clip", size)));
        try {
            Files.write(
                    Files.createDirectories(Path.of(folder)).resolve(name + ".png"),
                    Base64.getDecoder().decode(shot.get("data").asText()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Script errors, failed requests and breaches of the content policy since the last call. */
    public List<String> errors() {
        return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
    }

    /** Waits for the element, and returns its address. */
    private String element(String selector) {
        Awaitility.await(selector).atMost(KafkaTopic.PATIENCE.dividedBy(2)).until(() -> count(selector) > 0);
        return "/element/"
                + post("/element", Map.of("using", "css selector", "value", selector))
                        .elements()
                        .next()
                        .asText();
    }

    private JsonNode post(String path, Object body) {
        return send(
                "POST",
                path,
                HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString()));
    }

    private JsonNode send(String method, String path, HttpRequest.BodyPublisher body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(KafkaTopic.PATIENCE)
                .method(method, body)
                .build();
        try {
            HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() != 200) {
                throw new IllegalStateException("chromedriver refused " + path + ": " + response.body());
            }
            return KafkaTopic.json(response.body()).path("value");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        try {
            send("DELETE", "", HttpRequest.BodyPublishers.noBody());
        } finally {
            stopDriver();
        }
    }

    private void stopDriver() {
        List<ProcessHandle> browser = driver.descendants().toList();
        browser.forEach(ProcessHandle::destroyForcibly);
        driver.destroy();
    }
}
