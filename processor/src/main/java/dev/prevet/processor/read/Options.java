package dev.prevet.processor.read;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Level;
import dev.prevet.processor.finding.Levels;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code -Aprevet.} options. Their names are public API. */
public final class Options {
    public static final String PRINCIPAL = "prevet.principal";
    public static final String AUTHENTICATION = "prevet.authentication";
    public static final String ROOT = "prevet.root";
    public static final String ROLES = "prevet.roles";
    public static final String AUTHORITIES = "prevet.authorities";
    public static final String BEANS = "prevet.beans";
    static final String VARIABLES = "prevet.variables";
    static final String ROLE_PREFIX = "prevet.rolePrefix";
    static final String STACK = "prevet.stack";
    static final String MODE = "prevet.mode";
    static final String REPORT = "prevet.report";

    private static final Map<String, Level> LEVELS =
            Map.of("prevet.error", Level.ERROR, "prevet.warn", Level.WARNING, "prevet.off", Level.OFF);
    private static final Map<String, List<String>> CHOICES = Map.of(
            STACK, List.of("voter", "manager", "reactive"),
            MODE, List.of("proxy", "aspectj"),
            REPORT, List.of("true", "false"));

    public static final Set<String> NAMES = Stream.of(
                    Set.of(PRINCIPAL, AUTHENTICATION, ROOT, ROLES, AUTHORITIES, BEANS, VARIABLES, ROLE_PREFIX),
                    LEVELS.keySet(),
                    CHOICES.keySet())
            .flatMap(Set::stream)
            .collect(Collectors.toUnmodifiableSet());

    private final Map<String, String> values = new TreeMap<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Levels levels;

    public Options(Map<String, String> given) {
        // javac gives null for an option without a value.
        given.forEach((name, value) ->
                values.put(name, Objects.requireNonNullElse(value, "").strip()));
        Map<String, Level> chosen = new HashMap<>();
        for (String name : values.keySet()) {
            Level level = LEVELS.get(name);
            List<String> choices = CHOICES.get(name);
            if (level != null) {
                list(name).forEach(check -> choose(chosen, check, level, name));
            } else if (choices != null) {
                list(name).stream()
                        .filter(value -> !choices.contains(value))
                        .forEach(value -> problems.add(Message.BAD_OPTION_VALUE
                                .with(name, value)
                                .hint("It takes " + String.join(" or ", choices) + ".")));
            } else if (name.toLowerCase(Locale.ROOT).startsWith("prevet") && !NAMES.contains(name)) {
                problems.add(Message.NO_OPTION.with(name).hint(Suggestions.didYouMean(name, NAMES, "-A", "")));
            }
        }
        levels = new Levels(chosen);
    }

    private void choose(Map<String, Level> chosen, String check, Level level, String option) {
        if (!check.equals(Levels.ALL) && !Check.ids().contains(check)) {
            problems.add(Message.NO_CHECK
                    .with(check, "-A" + option)
                    .hint(Suggestions.didYouMean(check, Check.ids(), "", "")));
        } else if (chosen.getOrDefault(check, level) != level) {
            problems.add(Message.TWO_LEVELS.with(check));
        } else {
            chosen.put(check, level);
        }
    }

    public Levels levels() {
        return levels;
    }

    public List<Problem> problems() {
        return problems;
    }

    public boolean wantsReport() {
        return "".equals(values.get(REPORT)) || list(REPORT).contains("true");
    }

    @Nullable
    String get(String name) {
        return values.get(name);
    }

    public List<String> list(String name) {
        return Arrays.stream(values.getOrDefault(name, "").split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** A list of {@code name} or {@code name=TYPE}. A name without a type maps to empty text. */
    Map<String, String> typedNames(String option) {
        Map<String, String> names = new TreeMap<>();
        for (String item : list(option)) {
            String[] parts = item.split("\\s*[=:]\\s*", 2);
            names.put(parts[0], parts.length == 2 ? parts[1] : "");
        }
        return names;
    }
}
