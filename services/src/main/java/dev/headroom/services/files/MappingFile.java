package dev.headroom.services.files;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Spelling;
import dev.headroom.planning.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code --mapping}: YAML whose keys are flags. They go through the flags' own parser, so the two cannot differ. */
final class MappingFile implements ITypeConverter<FileOptions> {
    private static final int MOST_BYTES = 1 << 20;

    /** Every value stays as typed: a provider 007 is not 7, and a status No is not false. */
    private static final class AllText extends Resolver {
        @Override
        protected void addImplicitResolvers() {
            // With none, every plain value is text.
        }
    }

    @Override
    public FileOptions convert(String path) {
        try {
            FileOptions stored = new FileOptions();
            CommandLine parser =
                    new CommandLine(stored).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
            List<String> flags = new ArrayList<>();
            load(Path.of(path)).forEach((name, value) -> add(option(parser, String.valueOf(name)), value, flags));
            parser.parseArgs(flags.toArray(String[]::new));
            return stored;
        } catch (InvalidInputException | ParameterException e) {
            throw new TypeConversionException("in " + path + ", " + e.getMessage());
        }
    }

    private static Map<?, ?> load(Path path) {
        LoaderOptions limits = new LoaderOptions();
        limits.setAllowDuplicateKeys(false);
        DumperOptions unused = new DumperOptions();
        Yaml yaml = new Yaml(new SafeConstructor(limits), new Representer(unused), unused, limits, new AllText());
        try {
            if (yaml.load(Text.read(path, MOST_BYTES)) instanceof Map<?, ?> entries) {
                return entries;
            }
            throw new InvalidInputException("the text", "names no flag; write lines such as zone: Europe/Berlin");
        } catch (YAMLException e) {
            String place = e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                    ? " at line " + (marked.getProblemMark().getLine() + 1)
                    : "";
            throw new InvalidInputException(
                    "the YAML",
                    "is not valid" + place
                            + "; give each key once, and quote text that holds a colon or starts with a symbol");
        }
    }

    private static OptionSpec option(CommandLine parser, String name) {
        Map<String, OptionSpec> options = new LinkedHashMap<>();
        parser.getCommandSpec()
                .options()
                .forEach(option -> options.put(option.longestName().substring(2), option));
        options.remove("mapping");
        OptionSpec option =
                options.get(name.replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT));
        if (option == null) {
            throw new InvalidInputException("a key", name, Spelling.choose(name, options.keySet()));
        }
        return option;
    }

    private static void add(OptionSpec option, @Nullable Object value, List<String> flags) {
        String flag = option.longestName();
        if (!(value instanceof Map<?, ?> entries)) {
            texts(flag, value).forEach(text -> flags.add(flag + "=" + text));
            return;
        }
        if (!option.paramLabel().contains("=")) {
            throw new InvalidInputException(flag.substring(2), "holds names with values; give " + option.paramLabel());
        }
        entries.forEach((name, entry) -> {
            if (entry instanceof Map<?, ?> words && flag.equals("--value")) {
                words.forEach((word, meant) ->
                        texts(flag, meant).forEach(text -> flags.add(flag + "=" + name + ":" + word + "=" + text)));
            } else {
                List<String> texts = texts(flag, entry);
                (flag.equals("--column") ? List.of(String.join("+", texts)) : texts)
                        .forEach(text -> flags.add(flag + "=" + name + "=" + text));
            }
        });
    }

    private static List<String> texts(String flag, @Nullable Object value) {
        List<?> entries = value instanceof List<?> list ? list : List.of(Objects.requireNonNullElse(value, ""));
        if (!entries.stream().allMatch(String.class::isInstance)) {
            throw new InvalidInputException(flag.substring(2), "is nested too deep; give text, or a list of texts");
        }
        return entries.stream().map(String.class::cast).toList();
    }
}
