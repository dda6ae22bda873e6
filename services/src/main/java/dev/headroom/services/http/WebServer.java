package dev.headroom.services.http;

import dev.headroom.planning.settings.Settings;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.HttpSettings;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.config.TlsSettings;
import dev.headroom.services.connect.inbox.Hl7Inbox;
import dev.headroom.services.view.OutputView;
import dev.headroom.services.view.Settling;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.ApplicationContext;
import io.micronaut.http.ssl.ServerSslConfiguration;
import io.micronaut.http.ssl.SslConfiguration.KeyStoreConfiguration;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;

/** The Micronaut server. It takes no settings of its own from files or variables, so none can undo an access rule. */
public final class WebServer implements AutoCloseable {
    private final ApplicationContext context;
    private final OutputView view;
    private final URI url;

    public WebServer(
            HttpSettings http,
            OutputView view,
            Settings planning,
            KafkaSettings kafka,
            Health health,
            EventSender sender,
            Hl7Inbox inbox,
            Settling settling,
            PrometheusMeterRegistry meters) {
        this.view = view;
        context = ApplicationContext.builder()
                .deduceEnvironment(false)
                .environmentPropertySource(false)
                .enableDefaultPropertySources(false)
                .banner(false)
                .properties(properties(http))
                .singletons(http, planning, kafka, health, view, sender, inbox, settling, meters)
                .start();
        try {
            TlsSettings tls = http.tls();
            if (tls != null) {
                useKeys(tls);
            }
            int port = context.getBean(EmbeddedServer.class).start().getPort();
            String host = http.host().contains(":") ? "[" + http.host().replaceAll("[\\[\\]]", "") + "]" : http.host();
            url = URI.create((http.tls() == null ? "http" : "https") + "://" + host + ":" + port);
        } catch (RuntimeException failure) {
            context.close();
            throw failure;
        }
    }

    public URI url() {
        return url;
    }

    @Override
    public void close() {
        view.dismissSubscribers();
        context.close();
    }

    /** Not through properties, where Micronaut would take <code>${...}</code> in a password for a placeholder. */
    private void useKeys(TlsSettings tls) {
        KeyStoreConfiguration keys =
                context.getBean(ServerSslConfiguration.class).getKeyStore();
        keys.setType("PKCS12");
        keys.setPath("file:" + tls.keyStore().toAbsolutePath());
        keys.setPassword(tls.keyStorePassword().reveal());
    }

    private static Map<String, Object> properties(HttpSettings http) {
        Map<String, Object> properties = new HashMap<>();
        int port = http.port() == 0 ? -1 : http.port();
        properties.put("micronaut.server.host", http.host());
        properties.put("micronaut.server.port", port);
        properties.put("micronaut.server.max-request-size", Bodies.MOST_BYTES);
        properties.put("micronaut.server.max-request-buffer-size", Bodies.MOST_BYTES);
        properties.put("micronaut.server.read-idle-timeout", "1h");
        properties.put("micronaut.server.idle-timeout", http.solveTimeLimit().plusSeconds(60));
        properties.put("micronaut.netty.event-loops.default.num-threads", 2);
        properties.put("micronaut.netty.event-loops.default.shutdown-quiet-period", "0s");
        properties.put("micronaut.security.reject-not-found", false);
        properties.put("micronaut.security.redirect.enabled", false);
        properties.put("micronaut.security.basic-auth.enabled", false);
        properties.put("micronaut.security.token.enabled", false);
        if (http.tls() != null) {
            properties.put("micronaut.server.ssl.enabled", true);
            properties.put("micronaut.server.ssl.port", port);
        }
        return properties;
    }
}
