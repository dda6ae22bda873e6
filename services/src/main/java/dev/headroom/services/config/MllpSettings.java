package dev.headroom.services.config;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where HL7 v2 is listened for, and from whom.
 *
 * @param allowedClients none lets in whoever can reach the port
 * @param trustedClients a PEM file of the certificates that a client's own must be, or be signed by
 */
public record MllpSettings(
        String host,
        int port,
        List<IpSubnetFilterRule> allowedClients,
        @Nullable TlsSettings tls,
        @Nullable Path trustedClients,
        int maxConnections,
        int maxMessageBytes) {
    public MllpSettings {
        Require.between("port", port, 0, 65_535);
        Require.between("maxConnections", maxConnections, 1, 1000);
        Require.between("maxMessageBytes", maxMessageBytes, 1024, Topic.HL7.largestValueBytes());
        if (trustedClients != null && tls == null) {
            throw new InvalidInputException("trustedClients", "needs TLS; give tls.keyStore too");
        }
    }

    static MllpSettings read(Fields mllp) {
        return new MllpSettings(
                mllp.has("host") ? mllp.text("host") : "127.0.0.1",
                mllp.integer("port"),
                mllp.has("allowedClients")
                        ? mllp.ids("allowedClients").stream()
                                .map(MllpSettings::range)
                                .toList()
                        : List.of(),
                mllp.optionalObject("tls", TlsSettings::read),
                mllp.has("trustedClients") ? Path.of(mllp.text("trustedClients")) : null,
                mllp.integer("maxConnections", 32),
                mllp.integer("maxMessageBytes", 1 << 20));
    }

    public boolean allows(InetSocketAddress client) {
        return allowedClients.isEmpty() || allowedClients.stream().anyMatch(range -> range.matches(client));
    }

    /** MLLP has no password, so something else must say who may send. */
    public void requireSafeToServe() {
        if (!HttpSettings.isLoopback("mllp.host", host) && allowedClients.isEmpty() && trustedClients == null) {
            throw new InvalidInputException(
                    "mllp.host",
                    host,
                    "other machines can reach that address, so list the senders in mllp.allowedClients, or their"
                            + " certificates in mllp.trustedClients; or listen on 127.0.0.1");
        }
    }

    private static IpSubnetFilterRule range(String text) {
        String[] parts = text.split("/", 2);
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
        if (address != null && (parts.length == 1 || parts[1].matches("\\d{1,3}"))) {
            int whole = 8 * address.getAddress().length;
            int bits = parts.length == 1 ? whole : Integer.parseInt(parts[1]);
            if (bits <= whole) {
                return new IpSubnetFilterRule(address, bits, IpFilterRuleType.ACCEPT);
            }
        }
        throw new InvalidInputException("allowedClients", text, "give an IP address, or a range such as 10.2.0.0/16");
    }
}
