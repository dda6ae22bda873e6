package dev.headroom.services.faults;

import dev.headroom.services.broker.KafkaNode;
import java.io.IOException;
import kafka.tools.StorageTool;
import org.apache.kafka.common.utils.Utils;

/** One node of a cluster, given its file of settings. It ends with the process that started it. */
public final class BrokerMain {
    private static final String CLUSTER = "SGVhZHJvb21GYXVsdFJ1bg";

    private BrokerMain() {}

    public static void main(String[] args) throws IOException {
        StorageTool.execute(new String[] {"format", "--ignore-formatted", "-t", CLUSTER, "-c", args[0]}, System.err);
        KafkaNode server = new KafkaNode(Utils.loadProps(args[0]));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        server.start();
        System.out.println("listening on");
        System.in.readAllBytes();
        Runtime.getRuntime().halt(0);
    }
}
