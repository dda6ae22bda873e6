package dev.headroom.services.config;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Another program's HTTP address, with no slash at its end, and how to sign in there. */
public record Endpoint(URI url, @Nullable Login login) {
    public sealed interface Login {}

    public record BearerToken(Secret token) implements Login {}

    public record Password(String username, Secret password) implements Login {}

    /** OAuth 2.0's grant of that name. */
    public record ClientCredentials(
            URI tokenUrl, Password client, @Nullable String scope) implements Login {}

    static Endpoint read(Fields fields) {
        URI url = address(fields, "url");
        if (url.getRawQuery() != null) {
            throw new InvalidInputException("url", "has a query; give the server's base address alone");
        }
        List<Login> logins = new ArrayList<>();
        if (fields.has("bearerToken")) {
            Secret token = new Secret(secret(fields, "bearerToken").reveal().strip());
            if (!token.reveal().matches("\\p{Graph}+")) {
                throw new InvalidInputException(
                        "bearerToken",
                        "holds a space or a strange character; give the token alone, without \"Bearer\"");
            }
            logins.add(new BearerToken(token));
        }
        if (hasAny(fields, "username", "password")) {
            logins.add(new Password(fields.text("username"), secret(fields, "password")));
        }
        if (hasAny(fields, "tokenUrl", "clientId", "clientSecret", "scope")) {
            logins.add(new ClientCredentials(
                    address(fields, "tokenUrl"),
                    new Password(fields.text("clientId"), secret(fields, "clientSecret")),
                    fields.optionalText("scope")));
        }
        if (logins.size() > 1) {
            throw new InvalidInputException(
                    "url", "has several ways to sign in; give only one of bearerToken, username or clientId");
        }
        return new Endpoint(
                URI.create(url.toString().replaceFirst("/+$", "")), logins.isEmpty() ? null : logins.get(0));
    }

    private static boolean hasAny(Fields fields, String... names) {
        Stream.of(names).forEach(fields::ignore);
        return Stream.of(names).anyMatch(fields::has);
    }

    private static Secret secret(Fields fields, String name) {
        Secret secret = Secret.read(fields, name);
        if (secret == null) {
            throw new InvalidInputException(name, "is missing; give it in the file or in the environment");
        }
        return secret;
    }

    private static URI address(Fields fields, String name) {
        String text = fields.text(name);
        if (text.matches("[^/]*//[^/]*@.*")) {
            throw new InvalidInputException(name, "holds a user's name; give that as username and password");
        }
        try {
            URI url = new URI(text);
            if (text.matches("(?i)https?://[^#]+") && url.getHost() != null) {
                return url.normalize();
            }
        } catch (URISyntaxException e) {
            // Refused below, like any other text that is no address.
        }
        throw new InvalidInputException(name, text, "give an address that starts with https:// or http://");
    }
}
