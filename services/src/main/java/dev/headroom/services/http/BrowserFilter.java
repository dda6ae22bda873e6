package dev.headroom.services.http;

import dev.headroom.services.access.SameSiteRule;
import dev.headroom.services.config.HttpSettings;
import io.micronaut.core.annotation.Nullable;
import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.server.annotation.PreMatching;
import java.util.Set;

/** Applies {@link SameSiteRule} before anything else sees a request, and stops other sites from embedding an answer. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(Ordered.HIGHEST_PRECEDENCE)
final class BrowserFilter {
    private static final Set<String> PROBES = Set.of("/health", "/health/liveness", "/health/readiness");

    private final SameSiteRule rule;

    BrowserFilter(HttpSettings settings) {
        rule = new SameSiteRule(settings);
    }

    @PreMatching
    @RequestFilter
    @Nullable
    HttpResponse<?> refuseOtherSites(HttpRequest<?> request) {
        // A probe comes by the address of its pod or container, and learns nothing of any site.
        if (PROBES.contains(request.getPath())) {
            return null;
        }
        HttpHeaders headers = request.getHeaders();
        return rule.objection(headers.get(HttpHeaders.HOST), headers.get(HttpHeaders.ORIGIN))
                .map(reason -> Answers.refusal(HttpStatus.FORBIDDEN, reason))
                .orElse(null);
    }

    @ResponseFilter
    void protect(MutableHttpResponse<?> response) {
        response.getHeaders().set("X-Content-Type-Options", "nosniff");
        response.getHeaders().set("Cross-Origin-Resource-Policy", "same-origin");
    }
}
