package dev.headroom.services.broker;

import dev.headroom.services.UnavailableException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Tries a port before a server takes it, because the servers' own complaints are long and come late. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A loopback port that nothing listens on just now. */
    public static int free() {
        return available(LOOPBACK, 0, "");
    }

    /** Returns {@code port} when it can be listened on, or a free one for 0. {@code flag} is how to choose another. */
    public static int available(String host, int port, String flag) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(host, port));
            return socket.getLocalPort();
        } catch (IOException refused) {
            throw new UnavailableException(
                    "cannot listen on port %d of %s (%s); stop the program that holds it, or choose another with %s"
                            .formatted(port, host, refused.getMessage(), flag),
                    refused);
        }
    }
}
