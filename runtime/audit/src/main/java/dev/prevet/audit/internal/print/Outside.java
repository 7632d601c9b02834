package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a text in the code may name outside it: a property, the start of some properties' names, or a file on the class path. */
final class Outside {
    private static final Pattern PROPERTY = Pattern.compile("[\\w-]+\\.[\\w.\\[\\]-]*");

    /** Keys and the application's own configuration are left out, because they hold secrets. */
    private static final Pattern FILE = Pattern.compile(
            "(?:classpath:)?/?((?!application)[\\w/.-]+\\.(txt|csv|json|xml|ya?ml|conf|properties|rego|drl))");

    private final Secrets secrets;
    private final ClassLoader loader;

    Outside(Secrets secrets, ClassLoader loader) {
        this.secrets = secrets;
        this.loader = loader;
    }

    /** A constant, or what a concatenation starts with. Null for any other instruction. */
    static @Nullable String textOf(Op op) {
        if (op instanceof Op.Plain plain && plain.text().startsWith("makeConcat")) {
            return plain.text().replaceFirst("(?s)^[^\\[]*\\[([^\\x01]*).*", "$1");
        }
        return op instanceof Op.Constant constant && constant.value() instanceof String text ? text : null;
    }

    String propertiesOf(String text) {
        if (!PROPERTY.matcher(text).matches()) {
            return "";
        }
        return (text.endsWith(".")
                        ? secrets.propertyNames().stream().filter(name -> name.startsWith(text))
                        : Stream.of(text))
                .flatMap(name -> Stream.ofNullable(secrets.valueOf(name)).map(value -> name + "=" + value + "\n"))
                .collect(Collectors.joining());
    }

    String fileOf(String text) {
        Matcher name = FILE.matcher(text);
        try (InputStream file = name.matches() ? loader.getResourceAsStream(name.group(1)) : null) {
            return file == null
                    ? ""
                    : Fingerprint.hashOf(new String(file.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n"));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
