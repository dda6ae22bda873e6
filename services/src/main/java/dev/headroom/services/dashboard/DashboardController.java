package dev.headroom.services.dashboard;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;

/** Serves the dashboard's files from the jar. They hold no data, so they need no token: the sign-in form is one of them. */
@Controller
@Produces("*/*")
@Secured(SecurityRule.IS_ANONYMOUS)
@ExecuteOn(TaskExecutors.BLOCKING)
final class DashboardController {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /** No dots but the extension's, so a path cannot climb out of the folder. */
    private static final Pattern ASSET = Pattern.compile("([a-z]+/)?[a-z]+\\.(js|css|svg)");

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    @Get("/")
    HttpResponse<byte[]> page() throws IOException {
        return file("index.html");
    }

    @Get("/assets/{+path}")
    HttpResponse<byte[]> asset(String path) throws IOException {
        return ASSET.matcher(path).matches() ? file("assets/" + path) : HttpResponse.notFound();
    }

    private static HttpResponse<byte[]> file(String name) throws IOException {
        try (InputStream content = DashboardController.class.getResourceAsStream("/dashboard/" + name)) {
            if (content == null) {
                return HttpResponse.notFound();
            }
            return HttpResponse.ok(content.readAllBytes())
                    .contentType(TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8")
                    .header("Content-Security-Policy", POLICY)
                    .header("X-Content-Type-Options", "nosniff")
                    .header("Cache-Control", "no-cache");
        }
    }
}
