package dev.headroom.model;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javassist.CtClass;
import javassist.NotFoundException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles each release's model from git, and compares what it exported with today's classes. */
class ReleasedApiTest {
    private static final Path ROOT = Path.of(System.getProperty("headroom.root", ".."));

    @TempDir
    Path folder;

    @Test
    void nothingThatAReleaseExportedHasBroken() throws IOException, InterruptedException {
        Path today = Path.of(URI.create(
                Status.class.getProtectionDomain().getCodeSource().getLocation().toString()));
        List<String> releases = Files.readAllLines(ROOT.resolve("releases.txt"));
        assertThat(releases).isNotEmpty();
        for (String release : releases) {
            Path sources = checkOut(release.split(" ", -1)[1]);
            List<String> exported = exports(sources);
            assertThat(exports(ROOT)).containsAll(exported);
            assertThat(breaks(compile(sources), today, exported))
                    .as("release " + release)
                    .isEmpty();
        }
    }

    @Test
    void aChangedComponentOrANewAbstractMethodIsABreak() throws IOException {
        Path before = compile(source("before", "public record R(int a) {}", "public interface I {}"));
        Path after =
                compile(source("after", "public record R(int a, int b) {}", "public interface I { void more(); }"));
        assertThat(breaks(before, after, List.of("p")))
                .anyMatch(found -> found.startsWith("p.R: CONSTRUCTOR_REMOVED"))
                .anyMatch(found -> found.startsWith("p.I: METHOD_ADDED_TO_INTERFACE"));
        assertThat(breaks(before, before, List.of("p"))).isEmpty();
    }

    private List<String> breaks(Path released, Path today, List<String> packages) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getClassPathEntries()
                .addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
        List<JApiClass> types = new JarArchiveComparator(options)
                .compare(archive(released), archive(today)).stream()
                        .filter(type -> type.getOldClass()
                                .filter(old -> packages.contains(old.getPackageName()) && isVisible(old))
                                .isPresent())
                        .toList();
        assertThat(types).isNotEmpty();
        return types.stream().flatMap(ReleasedApiTest::breaksIn).toList();
    }

    /** A public type inside one that is not public cannot be named. */
    private static boolean isVisible(CtClass type) {
        try {
            return Modifier.isPublic(type.getModifiers())
                    && (type.getDeclaringClass() == null || isVisible(type.getDeclaringClass()));
        } catch (NotFoundException e) {
            throw new AssertionError(e);
        }
    }

    private static Stream<String> breaksIn(JApiClass type) {
        Stream<? extends JApiCompatibility> members = Stream.of(
                        type.getConstructors(), type.getMethods(), type.getFields())
                .flatMap(List::stream)
                .filter(ReleasedApiTest::isOrWasApi);
        return Stream.of(Stream.of(type, type.getSuperclass()), type.getInterfaces().stream(), members)
                .<JApiCompatibility>flatMap(parts -> parts)
                .flatMap(part -> part.getCompatibilityChanges().stream()
                        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                        .map(change -> type.getFullyQualifiedName() + ": " + change.getType() + " in " + part));
    }

    private static boolean isOrWasApi(JApiHasAccessModifier member) {
        return Stream.of(
                        member.getAccessModifier().getOldModifier(),
                        member.getAccessModifier().getNewModifier())
                .flatMap(Optional::stream)
                .anyMatch(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED);
    }

    private Path checkOut(String commit) throws IOException, InterruptedException {
        Path zip = folder.resolve(commit + ".zip");
        boolean found;
        try {
            found = new ProcessBuilder(
                                    "git",
                                    "-C",
                                    ROOT.toString(),
                                    "archive",
                                    "-o",
                                    zip.toString(),
                                    commit,
                                    "model/src/main/java")
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException noGit) {
            found = false;
        }
        if (!found) {
            Fixtures.absent("git cannot give the released commit " + commit + "; use a clone with its history");
        }
        Path sources = folder.resolve(commit);
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                if (entry.isDirectory()) {
                    Files.createDirectories(sources.resolve(entry.getName()));
                } else {
                    Files.copy(in, sources.resolve(entry.getName()));
                }
            }
        }
        return sources;
    }

    private static List<String> exports(Path checkout) throws IOException {
        return Pattern.compile("exports ([\\w.]+);")
                .matcher(Files.readString(checkout.resolve("model/src/main/java/module-info.java")))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private Path source(String name, String record, String contract) throws IOException {
        Path sources = Files.createDirectories(folder.resolve(name));
        Files.writeString(sources.resolve("R.java"), "package p; " + record);
        Files.writeString(sources.resolve("I.java"), "package p; " + contract);
        return sources;
    }

    private Path compile(Path sources) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        List<String> args = new ArrayList<>(List.of(
                "-proc:none",
                "-nowarn",
                "--release",
                "17",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString()));
        try (Stream<Path> files = Files.walk(sources)) {
            files.map(Path::toString)
                    .filter(file -> file.endsWith(".java") && !file.endsWith("module-info.java"))
                    .forEach(args::add);
        }
        run("javac", args);
        return classes;
    }

    private JApiCmpArchive archive(Path classes) throws IOException {
        Path jar = Files.createTempDirectory(folder, "jar").resolve("classes.jar");
        run(
                "jar",
                List.of(
                        "cf",
                        jar.toString(),
                        "-C",
                        classes.toString(),
                        Files.exists(classes.resolve("dev")) ? "dev" : "."));
        return new JApiCmpArchive(jar.toFile(), "0");
    }

    private static void run(String tool, List<String> args) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args.toArray(String[]::new)))
                .isZero();
    }
}
