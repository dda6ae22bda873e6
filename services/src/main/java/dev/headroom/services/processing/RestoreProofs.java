package dev.headroom.services.processing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * Knows which stores were filled from the start of their changelogs. The proof is a file in the store's own folder, so
 * that whatever wipes the store wipes the proof, whatever offsets Kafka Streams remembers.
 */
final class RestoreProofs {
    private static final String FILE = "headroom-restored-from-start";
    private static final String SUFFIX = "-changelog";

    private final Path tasks;
    private final String applicationId;
    private final Set<TopicPartition> replaying = ConcurrentHashMap.newKeySet();

    RestoreProofs(Path state, String applicationId) {
        tasks = state.resolve(applicationId);
        this.applicationId = applicationId;
    }

    TopicPartition changelog(String store, int partition) {
        return new TopicPartition(applicationId + "-" + store + SUFFIX, partition);
    }

    boolean has(TopicPartition changelog) {
        return folder(changelog)
                .filter(store -> Files.exists(store.resolve(FILE)))
                .isPresent();
    }

    /** Whether there are stores, and none has a proof, as in a folder that 0.1 wrote. */
    boolean allStoresLackOne() {
        if (!Files.isDirectory(tasks)) {
            return false;
        }
        // A store's folder is TASK/rocksdb/STORE.
        try (Stream<Path> found = Files.find(tasks, 3, (path, is) -> is.isDirectory())) {
            List<Path> stores = found.filter(path -> tasks.relativize(path).getNameCount() == 3)
                    .toList();
            return !stores.isEmpty() && stores.stream().noneMatch(store -> Files.exists(store.resolve(FILE)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The changelog is about to be read from its start. */
    void replaying(TopicPartition changelog) {
        replaying.add(changelog);
    }

    /** Makes the proof of a replay that has begun to fill its store, or had nothing to fill it with. */
    void confirm(TopicPartition changelog) {
        if (replaying.remove(changelog)) {
            folder(changelog).ifPresent(store -> {
                try {
                    Files.write(store.resolve(FILE), new byte[0]);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    private Optional<Path> folder(TopicPartition changelog) {
        String topic = changelog.topic();
        String store = topic.substring(applicationId.length() + 1, topic.length() - SUFFIX.length());
        try (Stream<Path> all = Files.list(tasks)) {
            return all.filter(task -> task.getFileName().toString().endsWith("_" + changelog.partition()))
                    .map(task -> task.resolve("rocksdb").resolve(store))
                    .filter(Files::isDirectory)
                    .findAny();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
