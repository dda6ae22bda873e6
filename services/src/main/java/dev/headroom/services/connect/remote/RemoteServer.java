package dev.headroom.services.connect.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.services.config.Endpoint;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.regex.Pattern;

/** Reads from one configured server. No request, and so no credential, goes anywhere outside its base address. */
public final class RemoteServer {
    /** Servers leave these unescaped in their links. */
    private static final Pattern UNESCAPED = Pattern.compile("[ |\"<>{}^`]");

    private final URI base;
    private final String accept;
    private final BoundedCalls calls;
    private final SignIn signIn;

    public RemoteServer(Endpoint endpoint, String accept, Duration patience, int mostBytes) {
        this.base = endpoint.url();
        this.accept = accept;
        calls = new BoundedCalls(patience, mostBytes);
        signIn = new SignIn(endpoint.login(), calls);
    }

    /** Text as one part of a path, or as a value in a query. */
    public static String escaped(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** {@code link} is relative to the base address, or is a whole address that the server gave. */
    public Reply get(String link) {
        URI target = within(link);
        Reply reply = send(target);
        return reply.status() == 401 && signIn.renew() ? send(target) : reply;
    }

    private Reply send(URI target) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(target).headers("Accept", accept, "Cache-Control", "no-cache");
        signIn.header().ifPresent(value -> request.header("Authorization", value));
        return calls.call(request.build());
    }

    private URI within(String link) {
        URI target;
        try {
            target = URI.create(base + "/")
                    .resolve(new URI(UNESCAPED.matcher(link).replaceAll(mark -> escaped(mark.group()))))
                    .normalize();
        } catch (URISyntaxException e) {
            throw new RemoteFailure("the server gave a link that is no address");
        }
        String path = target.getPath() + "/";
        if (!base.getScheme().equalsIgnoreCase(target.getScheme())
                || !base.getHost().equalsIgnoreCase(target.getHost())
                || port(base) != port(target)
                || !path.startsWith(base.getPath() + "/")
                || path.matches("(?s).*(/\\.\\.[/;]|\\\\).*")) {
            throw new RemoteFailure("the server gave a link to " + target.getScheme() + "://" + target.getHost() + ":"
                    + port(target) + " that is not under " + base
                    + ", and it was not followed; have the server give its links under that url");
        }
        return target;
    }

    private static int port(URI address) {
        return address.getPort() >= 0 ? address.getPort() : "https".equalsIgnoreCase(address.getScheme()) ? 443 : 80;
    }
}
