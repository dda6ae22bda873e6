package dev.headroom.services.faults;

import dev.headroom.services.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;

/** A broker and nothing else, given a folder and a port. It ends with the process that started it. */
public final class BrokerMain {
    private BrokerMain() {}

    public static void main(String[] args) throws IOException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]))) {
            System.out.println("listening on " + broker.bootstrapServers());
            System.in.readAllBytes();
        }
    }
}
