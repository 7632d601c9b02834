package dev.prevet.scenarios.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.util.Assert;

/** Reads the text of scenarios and their bases. The module's README has the format. */
public final class ScenarioFile {
    private final Side side;
    private final Set<String> bases = new LinkedHashSet<>();
    private final List<String> imports = new ArrayList<>();
    private final StringBuilder members = new StringBuilder();
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private final List<String> properties = new ArrayList<>();
    private final Map<String, String> files = new LinkedHashMap<>();
    private final List<Exchange> exchanges = new ArrayList<>();
    private final List<String> says = new ArrayList<>();
    private final List<String> hides = new ArrayList<>();
    private String testMembers;
    private Label label;
    private Integer causes;

    private ScenarioFile(Side side) {
        this.side = side;
    }

    /** Each is named after its kind, which is the file's name, and its heading. */
    public static List<Scenario> scenariosIn(Resource file) {
        String kind = file.getFilename().replace(".txt", "");
        return Arrays.stream(textOf(file).split("(?m)^=== ", -1))
                .skip(1)
                .map(text -> text.split("\n", 2))
                .map(parts -> parse(kind + ": " + parts[0], parts[1]))
                .toList();
    }

    public static Scenario parse(String name, String text) {
        ScenarioFile before = new ScenarioFile(Side.BEFORE).read(text);
        ScenarioFile after = new ScenarioFile(Side.AFTER).read(text);
        Assert.notNull(after.label, () -> name + " has no label");
        return new Scenario(
                name, after.label, after.says, after.hides, after.causes, before.blueprint(), after.blueprint());
    }

    public static Blueprint blueprintOf(String text, Side side) {
        return new ScenarioFile(side).read(text).blueprint();
    }

    public static String textOf(Resource file) {
        try {
            return file.getContentAsString(StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private ScenarioFile read(String marked) {
        String[] sections = side.of(marked).split("(?m)^--- ", -1);
        sections[0]
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .forEach(this::readLine);
        for (int i = 1; i < sections.length; i++) {
            String[] section = sections[i].split("\n", 2);
            switch (section[0]) {
                case "App" -> members.append(section[1].strip()).append("\n\n");
                case "AppTest" -> testMembers = section[1].strip();
                default -> files.put(section[0], section[1].strip());
            }
        }
        return this;
    }

    private void readLine(String line) {
        String[] words = line.strip().split(" +", 2);
        Assert.isTrue(words.length == 2, () -> "This line has no value: " + line);
        String value = words[1];
        switch (words[0]) {
            case "label" -> label = Label.valueOf(constantOf(value));
            case "says" -> says.add(value);
            case "hides" -> hides.add(value);
            case "causes" -> causes = Integer.valueOf(value);
            case "base" -> List.of(value.split(", ", -1)).forEach(this::include);
            case "with" -> features.add(Feature.valueOf(constantOf(value)));
            case "import" -> imports.add(value);
            case "set" -> properties.add(value);
            case "send" -> exchanges.add(Exchange.parse(value, false));
            case "then" -> exchanges.add(Exchange.parse(value, true));
            default -> throw new IllegalArgumentException("Unknown keyword in: " + line);
        }
    }

    private void include(String base) {
        if (bases.add(base)) {
            read(textOf(new ClassPathResource("bases/" + base + ".txt")));
        }
    }

    private static String constantOf(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private Blueprint blueprint() {
        return new Blueprint(imports, members.toString(), testMembers, features, properties, files, exchanges);
    }
}
