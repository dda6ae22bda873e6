package dev.headroom.services.access;

import dev.headroom.services.config.HttpSettings;
import io.micronaut.core.async.publisher.Publishers;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import io.micronaut.security.authentication.Authentication;
import io.micronaut.security.filters.AuthenticationFetcher;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.reactivestreams.Publisher;

/** Tells Micronaut Security who is asking: the bearer of a token, a signed-in browser, or anyone when no token is set. */
@Singleton
public final class Gate implements AuthenticationFetcher<HttpRequest<?>> {
    private static final String COOKIE = "headroom-session";
    private static final String BEARER = "Bearer ";

    private final HttpSettings settings;
    private final Tokens tokens;

    Gate(HttpSettings settings) {
        this.settings = settings;
        tokens = new Tokens(settings);
    }

    @Override
    public Publisher<Authentication> fetchAuthentication(HttpRequest<?> request) {
        List<String> roles = rolesOf(request);
        return roles.isEmpty() ? Publishers.empty() : Publishers.just(Authentication.build("caller", roles));
    }

    public boolean hasSession(HttpRequest<?> request) {
        return request.getCookies()
                .findCookie(COOKIE)
                .filter(cookie -> tokens.isOpen(cookie.getValue(), Instant.now()))
                .isPresent();
    }

    /** A cookie that is good for reading only, whichever token was given; empty for a wrong one. */
    public Optional<Cookie> signIn(String token, HttpRequest<?> request) {
        return tokens.openSession(token, Instant.now()).map(session -> cookie(session, Tokens.SESSION_LENGTH, request));
    }

    public Cookie signOut(HttpRequest<?> request) {
        return cookie("", Duration.ZERO, request);
    }

    private List<String> rolesOf(HttpRequest<?> request) {
        if (!settings.demandsToken()) {
            return List.of(Roles.READ, Roles.WRITE);
        }
        String header = request.getHeaders().getAuthorization().orElse("");
        if (header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return tokens.rolesOf(header.substring(BEARER.length()).strip());
        }
        return hasSession(request) ? List.of(Roles.READ) : List.of();
    }

    private Cookie cookie(String value, Duration life, HttpRequest<?> request) {
        // Behind a proxy that ends TLS, the page's origin is the only sign that the browser uses it.
        boolean secure =
                settings.tls() != null || request.getOrigin().orElse("").startsWith("https:");
        return Cookie.of(COOKIE, value)
                .path("/")
                .httpOnly(true)
                .sameSite(SameSite.Strict)
                .secure(secure)
                .maxAge(life);
    }
}
