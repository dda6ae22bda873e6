package dev.headroom.services.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.services.backtest.BacktestCommand;
import dev.headroom.services.demo.DemoCommand;
import dev.headroom.services.importing.ImportCommand;
import dev.headroom.services.plan.PlanCommand;
import dev.headroom.services.problem.SolveCommand;
import dev.headroom.services.template.TemplateCommand;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The program's entry point. */
@Command(
        name = "headroom",
        description = "Next-day plans for clinics and power grids, each with a checked worst case.",
        versionProvider = Headroom.Version.class,
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "1:anything else", "2:bad input or usage", "3:a problem is infeasible"},
        subcommands = {
            PlanCommand.class,
            DemoCommand.class,
            ServeCommand.class,
            SolveCommand.class,
            ImportCommand.class,
            BacktestCommand.class,
            TemplateCommand.class,
            HelpCommand.class,
        })
public final class Headroom {
    private Headroom() {}

    public static void main(String[] args) {
        silenceUnsafeWarning();
        System.exit(run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        Failures failures = new Failures();
        try {
            return new CommandLine(new Headroom())
                    .setOut(out)
                    .setErr(err)
                    // A file whose name starts with @ is a file, not a list of arguments.
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .registerConverter(
                            ZoneId.class, explained(ZoneId::of, "a time zone, such as Europe/Berlin or +01:00"))
                    .registerConverter(Charset.class, explained(Charset::forName, "an encoding, such as windows-1252"))
                    .setParameterExceptionHandler(failures)
                    .setExecutionExceptionHandler(failures)
                    .execute(args);
        } catch (OutOfMemoryError full) {
            err.println("headroom: out of memory; give Java more, as in JAVA_OPTS=-Xmx4g");
            return CommandLine.ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /**
     * From JDK 24 on, Java warns once that Kafka and Netty use sun.misc.Unsafe, which no user can act on. The flag that
     * stops this cannot go in a jar's manifest, so the warning is marked as given.
     */
    private static void silenceUnsafeWarning() {
        try {
            Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            warned.setAccessible(true);
            warned.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException e) {
            // This JDK has no such warning, or will give it after all.
        }
    }

    /** Picocli's own refusal names a Java class and an exception, and no fix. */
    private static <T> ITypeConverter<T> explained(Function<String, T> parser, String wanted) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (DateTimeException | IllegalArgumentException unknown) {
                throw new TypeConversionException("'" + text + "' is not known; give " + wanted);
            }
        };
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Headroom.class.getPackage().getImplementationVersion();
            return new String[] {"Headroom " + (version == null ? "(not packaged)" : version)};
        }
    }
}
