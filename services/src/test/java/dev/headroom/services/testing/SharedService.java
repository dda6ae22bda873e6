package dev.headroom.services.testing;

import java.nio.file.Path;
import org.assertj.core.util.Files;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives a test's constructor a {@link RunningService} that is started once for the whole run. */
public final class SharedService implements ParameterResolver {
    private static final String SETTINGS = """
            zone: Europe/Oslo
            clinics: {east: {zone: Asia/Tokyo}}
            http: {port: 0, concurrentSolves: 1}
            """;

    private record Held(RunningService running, Path folder) implements AutoCloseable {
        @Override
        public void close() {
            running.close();
            Files.delete(folder.toFile());
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == RunningService.class;
    }

    @Override
    public RunningService resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Held.class, key -> start(), Held.class)
                .running();
    }

    private static Held start() {
        Path folder = Files.newTemporaryFolder().toPath();
        return new Held(RunningService.start(folder, SETTINGS), folder);
    }
}
