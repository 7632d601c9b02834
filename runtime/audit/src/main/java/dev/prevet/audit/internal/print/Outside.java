package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;

/** What a text in the code may name outside it: a property, the start of some properties' names, or a file on the class path. */
final class Outside {
    private static final Pattern PROPERTY = Pattern.compile("[\\w-]+\\.[\\w.\\[\\]-]*");

    /** Keys and the application's own configuration are left out, because they hold secrets. So are the parts of a page. */
    private static final Pattern FILE = Pattern.compile(
            "(?:classpath:)?/?((?!application)[\\w/.-]+\\.(?!(pem|key|pub|der|crt|cer|p12|pfx|jks|class|html?|js|css|png|jpe?g|gif|svg|ico)$)\\w+)");

    private static final String BOUND = "org.springframework.boot.context.properties.ConfigurationProperties";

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

    /** The properties that Spring Boot binds to a field. */
    String boundTo(Field field) {
        Class<?> type = field.getDeclaringClass();
        while (type != null && !MergedAnnotations.from(type).isPresent(BOUND)) {
            type = type.getEnclosingClass();
        }
        if (type == null) {
            return "";
        }
        Pattern bound = Pattern.compile(
                Pattern.quote(relaxed(MergedAnnotations.from(type).get(BOUND).getString("prefix")))
                        + (type == field.getDeclaringClass() ? "" : "[.\\[].*") + "\\.?"
                        + Pattern.quote(relaxed(field.getName())) + "([.\\[].*)?");
        return valuesOf(secrets.propertyNames().stream()
                .filter(name -> bound.matcher(relaxed(name)).matches()));
    }

    private static String relaxed(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    }

    /** A template, such as {@code acl.%s.role}, stands for all that start as it does. */
    String propertiesOf(String written) {
        String text = written.replaceFirst("(?s)(?<=\\.)(%|\\{).*", "");
        if (!PROPERTY.matcher(text).matches()) {
            return "";
        }
        return valuesOf(
                text.endsWith(".")
                        ? secrets.propertyNames().stream().filter(name -> name.startsWith(text))
                        : Stream.of(text));
    }

    private String valuesOf(Stream<String> names) {
        return names.flatMap(name -> Stream.ofNullable(secrets.valueOf(name)).map(value -> name + "=" + value + "\n"))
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
