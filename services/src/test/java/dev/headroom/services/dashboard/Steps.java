package dev.headroom.services.dashboard;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** For tests that are steps in order. They stop at a failure, since the later ones build on it and would each wait in vain. */
final class Steps implements BeforeEachCallback, AfterTestExecutionCallback, AfterAllCallback {
    private final Deque<AutoCloseable> used = new ArrayDeque<>();
    private boolean failed;

    /** It is closed after the last step. */
    <T extends AutoCloseable> T use(T part) {
        used.push(part);
        return part;
    }

    @Override
    public void beforeEach(ExtensionContext step) {
        assumeFalse(failed, "an earlier step failed");
    }

    @Override
    public void afterTestExecution(ExtensionContext step) {
        failed |= step.getExecutionException().isPresent();
    }

    @Override
    public void afterAll(ExtensionContext steps) throws Exception {
        while (!used.isEmpty()) {
            used.pop().close();
        }
    }
}
