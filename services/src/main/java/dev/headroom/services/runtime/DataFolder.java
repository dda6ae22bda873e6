package dev.headroom.services.runtime;

import dev.headroom.services.FullDisk;
import dev.headroom.services.UnavailableException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An instance's folder, locked for as long as it runs, and the name that it keeps from one start to the next. */
final class DataFolder implements AutoCloseable {
    private static final int VERSION = 1;
    private static final long LEAST_FREE_BYTES = 32 << 20;
    private static final Pattern LABEL = Pattern.compile("version=(\\d{1,6})\\R(?:instance=([\\w.-]+)\\R?)?(?s:.*)");
    /** Closing any channel on a file drops the whole process's lock on it, so a second one is never opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static DataFolder lock(Path folder) {
        try {
            Path root = Files.createDirectories(folder.toAbsolutePath()).toRealPath();
            requireRoom(root, "or choose another data folder with --data-dir");
            requireRoom(
                    Path.of(System.getProperty("java.io.tmpdir")),
                    "or name another temporary folder with -Djava.io.tmpdir");
            if (!HELD.add(root)) {
                throw inUse(root);
            }
            try {
                return new DataFolder(root, lockFile(root));
            } catch (IOException | UnavailableException failure) {
                HELD.remove(root);
                throw failure;
            }
        } catch (IOException failure) {
            throw unusable(
                    folder,
                    failure instanceof FileAlreadyExistsException
                            ? "it is a file"
                            : FullDisk.caused(failure) ? "the disk is full" : "it cannot be written");
        }
    }

    /** Kafka hands a returning member of this name its old work at once, without waiting for its session to end. */
    String instanceId() {
        Path file = root.resolve("headroom.properties");
        try {
            if (!Files.exists(file)) {
                Path draft = root.resolve("headroom.properties.new");
                Files.writeString(draft, "version=" + VERSION + "\ninstance=headroom-" + UUID.randomUUID() + "\n");
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
            Matcher label = LABEL.matcher(Files.readString(file));
            if (label.matches() && Integer.parseInt(label.group(1)) > VERSION) {
                throw unusable(root, "a newer Headroom wrote it");
            }
            if (!label.matches() || label.group(2) == null) {
                throw unusable(root, "headroom.properties is damaged, and can be deleted");
            }
            return label.group(2);
        } catch (IOException failure) {
            throw unusable(
                    root,
                    FullDisk.caused(failure) ? "the disk is full" : "headroom.properties cannot be read or written");
        }
    }

    Path broker() {
        return root.resolve("kafka");
    }

    /** Offsets mean nothing on another cluster, so each cluster has its own state. */
    Path state(String clusterId) {
        return root.resolve("state").resolve(clusterId.replaceAll("[^\\w-]", "_"));
    }

    Path view() {
        return root.resolve("view");
    }

    @Override
    public void close() throws IOException {
        lock.close();
        HELD.remove(root);
    }

    /** The native libraries are unpacked at each start, and the stores write as soon as they open. */
    private static void requireRoom(Path folder, String otherwise) {
        long free = folder.toFile().getUsableSpace();
        if (free < LEAST_FREE_BYTES && folder.toFile().getTotalSpace() > 0) {
            throw new UnavailableException("the disk that holds " + folder + " is full, with " + (free >> 20)
                    + " MB free; make room for " + (LEAST_FREE_BYTES >> 20) + " MB or more, " + otherwise);
        }
    }

    private static FileChannel lockFile(Path root) throws IOException {
        FileChannel file = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (file.tryLock() == null) {
            file.close();
            throw inUse(root);
        }
        return file;
    }

    private static UnavailableException inUse(Path root) {
        return new UnavailableException("the data folder " + root
                + " is locked: it is in use by another Headroom; stop that one, or give this one its own --data-dir");
    }

    private static UnavailableException unusable(Path folder, String why) {
        return new UnavailableException(
                "cannot use the data folder " + folder + ": " + why + "; or choose another with --data-dir");
    }
}
