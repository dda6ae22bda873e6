package dev.headroom.services.runtime;

import dev.headroom.services.http.Health;
import dev.headroom.services.view.OutputView;
import java.util.Optional;

/** A broker's absence makes the service unready but not dead: restarting it would not bring the broker back. */
record Checkup(Processing processing, OutputView view) implements Health {
    @Override
    public Optional<String> whyDead() {
        if (processing.isDead()) {
            return Optional.of("Kafka Streams has stopped; the log says why");
        }
        return view.isAlive()
                ? Optional.empty()
                : Optional.of("the output topics are no longer read; the log says why");
    }

    @Override
    public Optional<String> whyNotReady() {
        if (!view.isInTouch()) {
            return Optional.of("Kafka is not answering");
        }
        if (!processing.isProcessing()) {
            return Optional.of("Kafka Streams is joining its group or restoring its state");
        }
        return view.isCaughtUp() ? Optional.empty() : Optional.of("the published plans are still being read");
    }
}
