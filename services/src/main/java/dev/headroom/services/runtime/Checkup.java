package dev.headroom.services.runtime;

import dev.headroom.services.http.Health;
import dev.headroom.services.processing.Processing;
import dev.headroom.services.view.OutputView;
import java.util.Optional;

/** A broker's absence makes the service unready but not dead: restarting it would not bring the broker back. */
record Checkup(Processing processing, OutputView view) implements Health {
    @Override
    public Optional<String> whyDead() {
        return view.isAlive()
                ? processing.whyDead()
                : Optional.of("the output topics are no longer read; the log says why");
    }

    @Override
    public Optional<String> whyNotReady() {
        if (!view.isInTouch()) {
            return Optional.of("Kafka is not answering");
        }
        return processing
                .whyNotReady()
                .or(() ->
                        view.isCaughtUp() ? Optional.empty() : Optional.of("the published plans are still being read"));
    }
}
