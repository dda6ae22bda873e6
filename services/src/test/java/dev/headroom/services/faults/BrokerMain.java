package dev.headroom.services.faults;

import java.io.IOException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/** One node of a cluster, given its file of settings. It ends with the process that started it. */
public final class BrokerMain {
    private static final String CLUSTER = "SGVhZHJvb21GYXVsdFJ1bg";

    private BrokerMain() {}

    public static void main(String[] args) throws IOException {
        StorageTool.execute(new String[] {"format", "--ignore-formatted", "-t", CLUSTER, "-c", args[0]}, System.err);
        KafkaRaftServer server =
                new KafkaRaftServer(KafkaConfig.fromProps(Utils.loadProps(args[0]), false), Time.SYSTEM);
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.startup();
        System.out.println("listening on");
        System.in.readAllBytes();
        Runtime.getRuntime().halt(0);
    }
}
