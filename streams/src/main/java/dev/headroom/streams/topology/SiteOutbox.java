package dev.headroom.streams.topology;

import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Gathers an input task's events by site, and sends them on in batches. Their tasks could not read them before the commit in
 * any case, so the wait costs nothing.
 *
 * <p>Nothing may be left here when the inputs' offsets are committed. Kafka Streams has no public call at that moment, so this
 * poses as a store with a cache, which it flushes then. It stores nothing and has no changelog.
 */
final class SiteOutbox implements StateStore, CachedStateStore<String, Outgoing> {
    /** A task handles a batch with no tick in between. */
    private static final int BATCH_BYTES = 32 << 10;

    private static final int HELD_BYTES = 1 << 20;

    /** Where in the topology the batches go on from. */
    private record Sender(
            InternalProcessorContext<String, Outgoing> context,
            ProcessorNode<?, ?, ?, ?> node,
            ProcessorRecordContext input) {}

    private final String name;
    private final Clock clock;
    private final Map<String, SiteBatch> batches = new LinkedHashMap<>();
    private int heldBytes;
    private @Nullable Sender sender;
    private boolean open;

    private SiteOutbox(String name, Clock clock) {
        this.name = name;
        this.clock = clock;
    }

    void add(String site, byte[] event, ProcessorContext<String, Outgoing> context) {
        if (sender == null) {
            var inner = (InternalProcessorContext<String, Outgoing>) context;
            sender = new Sender(inner, inner.currentNode(), inner.recordContext());
        }
        SiteBatch batch = batches.get(site);
        if (batch != null && batch.bytes() + event.length > BATCH_BYTES) {
            heldBytes -= batch.bytes();
            batches.remove(site);
            send(site, batch, context);
        }
        batches.computeIfAbsent(site, key -> new SiteBatch()).add(event);
        heldBytes += event.length;
        if (heldBytes > HELD_BYTES) {
            flushCache();
        }
    }

    @Override
    public void flushCache() {
        if (sender == null) {
            return;
        }
        InternalProcessorContext<String, Outgoing> context = sender.context;
        ProcessorNode<?, ?, ?, ?> node = context.currentNode();
        ProcessorRecordContext input = context.recordContext();
        context.setCurrentNode(sender.node);
        context.setRecordContext(sender.input);
        try {
            batches.forEach((site, batch) -> send(site, batch, context));
            clearCache();
        } finally {
            context.setCurrentNode(node);
            context.setRecordContext(input);
        }
    }

    /** After an aborted transaction the inputs are read again. */
    @Override
    public void clearCache() {
        batches.clear();
        heldBytes = 0;
        sender = null;
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<String, Outgoing> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        clearCache();
        context.register(root, (key, value) -> {});
        open = true;
    }

    @Override
    public void close() {
        clearCache();
        open = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    private void send(String site, SiteBatch batch, ProcessorContext<String, Outgoing> context) {
        context.forward(new Record<>(site, new Outgoing(null, batch.toRecord()), clock.millis()));
    }

    /** Makes one for each task. */
    record Declaration(@Override String name, Clock clock) implements StoreBuilder<SiteOutbox> {
        @Override
        public SiteOutbox build() {
            return new SiteOutbox(name, clock);
        }

        @Override
        public StoreBuilder<SiteOutbox> withCachingEnabled() {
            return this;
        }

        @Override
        public StoreBuilder<SiteOutbox> withCachingDisabled() {
            return this;
        }

        @Override
        public StoreBuilder<SiteOutbox> withLoggingEnabled(Map<String, String> config) {
            throw new UnsupportedOperationException("an outbox is empty at every commit");
        }

        @Override
        public StoreBuilder<SiteOutbox> withLoggingDisabled() {
            return this;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }
    }
}
