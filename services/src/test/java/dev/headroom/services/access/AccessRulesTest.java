package dev.headroom.services.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.config.HttpSettings;
import dev.headroom.services.config.Secret;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessRulesTest {
    private static final String READ = "read-0123456789abcdef";
    private static final String WRITE = "write-0123456789abcdef";
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

    private final Tokens tokens = new Tokens(settings("127.0.0.1", READ, List.of()));

    @ParameterizedTest
    @CsvSource(textBlock = """
            localhost:8080,         ,                           true
            LOCALHOST,              ,                           true
            [::1]:8080,             http://[::1]:8080,          true
            127.0.0.1:8080,         http://127.0.0.1:8080,      true
            plans.example,          https://plans.example,      true
            127.0.0.1:8080,         https://plans.example,      true
            ,                       ,                           false
            other.example:8080,     ,                           false
            other.example:8080,     http://other.example:8080,  false
            127.0.0.1.other.example,,                           false
            localhost:8080,         http://localhost:3000,      false
            localhost:8080,         https://other.example,      false
            localhost:8080,         null,                       false
            """)
    void onLoopbackOnlyItsOwnNamesAndPagesAreServed(String host, String origin, boolean served) {
        SameSiteRule rule = new SameSiteRule(settings("127.0.0.1", READ, List.of("plans.example")));
        assertThat(rule.objection(host, origin).isEmpty()).isEqualTo(served);
    }

    @Test
    void elsewhereAnyNameIsServedUntilSomeAreListedButNeverAnotherOrigin() {
        SameSiteRule open = new SameSiteRule(settings("0.0.0.0", READ, List.of()));
        assertThat(open.objection("headroom:8080", null)).isEmpty();
        assertThat(open.objection("headroom:8080", "https://other.example")).isPresent();
        SameSiteRule listed = new SameSiteRule(settings("0.0.0.0", READ, List.of("plans.example")));
        assertThat(listed.objection("headroom:8080", null)).isPresent();
    }

    @Test
    void theWriteTokenAlsoReadsButTheReadTokenDoesNotWrite() {
        assertThat(tokens.rolesOf(WRITE)).containsExactly(Roles.READ, Roles.WRITE);
        assertThat(tokens.rolesOf(READ)).containsExactly(Roles.READ);
        assertThat(tokens.rolesOf(READ.substring(0, 10))).isEmpty();
        assertThat(tokens.rolesOf("")).isEmpty();
    }

    @Test
    void aSessionHoldsOnAnyInstanceUntilItExpiresOrItsTokenChanges() {
        String session = tokens.openSession(READ, NOW).orElseThrow();
        assertThat(session).doesNotContain(READ);
        assertThat(new Tokens(settings("0.0.0.0", READ, List.of())).isOpen(session, NOW.plusSeconds(60)))
                .isTrue();
        assertThat(tokens.isOpen(session, NOW.plus(Tokens.SESSION_LENGTH))).isFalse();
        assertThat(new Tokens(settings("0.0.0.0", READ + "2", List.of())).isOpen(session, NOW))
                .isFalse();
    }

    @Test
    void aSessionCannotBeProlongedOrOpenedWithAWrongToken() {
        assertThat(tokens.isOpen("9" + tokens.openSession(READ, NOW).orElseThrow(), NOW))
                .isFalse();
        assertThat(tokens.openSession("wrong", NOW)).isEmpty();
    }

    private static HttpSettings settings(String host, String readToken, List<String> names) {
        return new HttpSettings(
                host, 0, new Secret(readToken), new Secret(WRITE), names, null, 1, Duration.ofSeconds(1));
    }
}
