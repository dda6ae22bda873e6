package dev.headroom.services.processing;

import dev.headroom.services.config.KafkaSettings;
import dev.headroom.streams.Pipeline;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Kafka Streams creates changelogs only while it assigns tasks, and an instance that returns within its session gets its
 * old tasks back with no assignment. A release that adds a store would then wait for that store's changelog for ever.
 */
final class MissingChangelogs {
    private static final Logger LOG = LoggerFactory.getLogger(MissingChangelogs.class);

    private MissingChangelogs() {}

    /** Where some are missing, gives up this instance's place in its group, so that joining brings on an assignment. */
    static void haveCreated(Topology topology, StreamsConfig config, KafkaSettings kafka, RestoreProofs proofs) {
        List<String> wanted = Pipeline.loggedStores(topology).stream()
                .map(store -> proofs.changelog(store, 0).topic())
                .toList();
        try (Admin admin = Admin.create(kafka.admin())) {
            Set<String> present = admin.listTopics().names().get();
            List<String> missing =
                    wanted.stream().filter(topic -> !present.contains(topic)).toList();
            boolean firstStart = missing.size() == wanted.size();
            if (!missing.isEmpty() && !firstStart) {
                LOG.warn("Creating empty changelogs, which is expected only after an upgrade: {}", missing);
                leave(admin, kafka.applicationId(), config.originals().get(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG));
            }
        } catch (ExecutionException e) {
            boolean alreadyOut = e.getCause() instanceof GroupIdNotFoundException
                    || e.getCause() instanceof UnknownMemberIdException;
            if (!alreadyOut) {
                LOG.warn(
                        "Cannot make sure of the changelog topics; if Headroom does not get ready, stop it for a minute: {}",
                        e.getMessage());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Each stream thread is a member, named by the instance's id and its own number. */
    private static void leave(Admin admin, String group, @Nullable Object instanceId)
            throws ExecutionException, InterruptedException {
        List<MemberToRemove> ours = admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                .flatMap(description -> description.members().stream())
                .flatMap(member -> member.groupInstanceId().stream())
                .filter(id -> id.startsWith(instanceId + "-"))
                .map(MemberToRemove::new)
                .toList();
        if (!ours.isEmpty()) {
            admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions(ours))
                    .all()
                    .get();
        }
    }
}
