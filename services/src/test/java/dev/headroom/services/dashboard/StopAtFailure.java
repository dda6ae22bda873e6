package dev.headroom.services.dashboard;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** For tests that are steps in order. The later ones build on a failed one, and would each wait in vain. */
final class StopAtFailure implements BeforeEachCallback, AfterTestExecutionCallback {
    private boolean failed;

    @Override
    public void beforeEach(ExtensionContext step) {
        assumeFalse(failed, "an earlier step failed");
    }

    @Override
    public void afterTestExecution(ExtensionContext step) {
        failed |= step.getExecutionException().isPresent();
    }
}
