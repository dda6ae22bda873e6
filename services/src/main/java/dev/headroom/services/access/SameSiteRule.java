package dev.headroom.services.access;

import dev.headroom.services.config.HttpSettings;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other people's web pages out. A page can make a browser send a request here, but not choose its Origin; and a
 * page that points its own name at 127.0.0.1 still sends that name as Host.
 */
public final class SameSiteRule {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");

    private final HttpSettings settings;
    private final boolean checksHost;

    public SameSiteRule(HttpSettings settings) {
        this.settings = settings;
        // Elsewhere a token guards every route, and the machine's names cannot be known unless they are listed.
        checksHost = settings.isLoopback() || !settings.allowedHosts().isEmpty();
    }

    /** Why a request with these headers is refused, if it is. */
    public Optional<String> objection(@Nullable String host, @Nullable String origin) {
        String authority = host == null ? "" : host.toLowerCase(Locale.ROOT);
        if (checksHost
                && !isListed(authority)
                && !LOOPBACK.matcher(name(authority)).matches()) {
            return Optional.of("the Host header does not name this service; use localhost, or list the name in"
                    + " http.allowedHosts");
        }
        if (origin != null && !isOwn(origin.toLowerCase(Locale.ROOT), authority)) {
            return Optional.of("requests from other sites' pages are refused; open the dashboard at this address");
        }
        return Optional.empty();
    }

    /** A proxy may rewrite Host, so a listed name on its scheme's own port is ours too. */
    private boolean isOwn(String origin, String authority) {
        String from = origin.replaceFirst("^https?://", "");
        return !from.equals(origin)
                && (from.equals(authority) || settings.allowedHosts().contains(from));
    }

    private boolean isListed(String authority) {
        return settings.allowedHosts().contains(name(authority));
    }

    private static String name(String authority) {
        return authority.replaceFirst(":\\d{1,5}$", "");
    }
}
