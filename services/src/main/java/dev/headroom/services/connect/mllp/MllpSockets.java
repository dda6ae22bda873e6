package dev.headroom.services.connect.mllp;

import ca.uhn.hl7v2.util.StandardSocketFactory;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.text.Text;
import dev.headroom.services.config.MllpSettings;
import dev.headroom.services.config.TlsSettings;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The listening socket, which lets in only allowed clients, and only so many. HAPI's own listens on every address. */
final class MllpSockets extends StandardSocketFactory {
    private static final Logger LOG = LoggerFactory.getLogger(MllpSockets.class);

    private final MllpSettings settings;
    private final @Nullable SSLContext tls;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final Counter refusals;
    private final ServerSocket server;
    private Deadline quiet = Deadline.after(Duration.ZERO);

    MllpSockets(MllpSettings settings, MeterRegistry meters) throws IOException {
        this.settings = settings;
        tls = settings.tls() == null ? null : context(settings.tls(), settings.trustedClients());
        refusals = meters.counter("headroom.mllp.refused.connections");
        Gauge.builder("headroom.mllp.connections", this::openCount).register(meters);
        server = new Door();
    }

    int port() {
        return server.getLocalPort();
    }

    void close() throws IOException {
        server.close();
        for (Socket socket : open) {
            socket.close();
        }
    }

    @Override
    public ServerSocket createServerSocket() {
        return server;
    }

    @Override
    public void configureNewAcceptedSocket(Socket socket) throws SocketException {
        socket.setKeepAlive(true);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) MllpFrames.LONGEST_MESSAGE_TIME.toMillis());
    }

    private int openCount() {
        open.removeIf(Socket::isClosed);
        return open.size();
    }

    private static SSLContext context(TlsSettings tls, @Nullable Path trusted) {
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(
                    tls.open("mllp.tls.keyStore"),
                    tls.keyStorePassword().reveal().toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trusted == null ? null : trust(trusted), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new InvalidInputException(
                    "mllp.tls.keyStore", tls.keyStore().toString(), "give its key the same password as the file");
        }
    }

    private static TrustManager[] trust(Path file) {
        String fix = "give a PEM file of one or more certificates";
        try (InputStream in = Text.bytes(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("client-" + store.size(), certificate);
            }
            if (store.size() > 0) {
                TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
                trust.init(store);
                return trust.getTrustManagers();
            }
        } catch (IOException | GeneralSecurityException e) {
            // Refused below, like a file with none.
        }
        throw new InvalidInputException("mllp.trustedClients", file.toString(), fix);
    }

    private final class Door extends ServerSocket {
        Door() throws IOException {
            setReuseAddress(true);
            super.bind(new InetSocketAddress(settings.host(), settings.port()), 50);
        }

        /** It is bound already, and not to the address that HAPI asks for. */
        @Override
        public void bind(SocketAddress everyAddress) {}

        @Override
        public Socket accept() throws IOException {
            while (true) {
                Socket socket = super.accept();
                if (!settings.allows(new InetSocketAddress(socket.getInetAddress(), socket.getPort()))) {
                    refuse(socket, "it is not in mllp.allowedClients");
                } else if (openCount() >= settings.maxConnections()) {
                    refuse(socket, settings.maxConnections() + " are open, which is mllp.maxConnections");
                } else {
                    open.add(socket);
                    return tls == null ? socket : secured(tls, socket);
                }
            }
        }

        /** The handshake comes with the first read, on the connection's own thread. */
        private Socket secured(SSLContext context, Socket plain) throws IOException {
            SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(plain, null, true);
            socket.setNeedClientAuth(settings.trustedClients() != null);
            return socket;
        }

        private void refuse(Socket socket, String why) throws IOException {
            refusals.increment();
            if (quiet.passed()) {
                quiet = Deadline.after(Duration.ofSeconds(10));
                LOG.warn(
                        "Refused an MLLP connection from {}: {}",
                        socket.getInetAddress().getHostAddress(),
                        why);
            }
            socket.close();
        }
    }
}
