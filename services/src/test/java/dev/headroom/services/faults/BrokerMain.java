package dev.headroom.services.faults;

import dev.headroom.services.broker.KafkaNode;
import java.io.IOException;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/**
 * One node of a cluster, given its file of settings and whether it is Kafka as published or Headroom's embedded broker.
 * It ends with the process that started it.
 */
public final class BrokerMain {
    private static final String CLUSTER = "SGVhZHJvb21GYXVsdFJ1bg";

    private BrokerMain() {}

    public static void main(String[] args) throws IOException {
        System.setProperty("org.slf4j.simpleLogger.showDateTime", "true");
        StorageTool.execute(new String[] {"format", "--ignore-formatted", "-t", CLUSTER, "-c", args[0]}, System.err);
        Properties settings = Utils.loadProps(args[0]);
        if (Boolean.parseBoolean(args[1])) {
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
            server.startup();
        } else {
            KafkaNode server = new KafkaNode(settings);
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            server.start();
        }
        System.out.println("listening on");
        System.in.readAllBytes();
        Runtime.getRuntime().halt(0);
    }
}
