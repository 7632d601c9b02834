package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.method.Parameters;
import dev.prevet.audit.internal.model.Shape;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * A value of the request that picks one record.
 *
 * @param source as a guard or a rule names it, such as {@code #segment2}
 * @param keys equal for the ids of other entry points that pick the same kind of record
 */
record Id(String name, String source, List<Object> keys) {
    private static final Pattern VARIABLE = Pattern.compile("\\{([\\w-]+)");
    private static final Pattern NAMED = Pattern.compile("#(?:query|argument|header)\\['([^']+)'.*");
    private static final Pattern ID = Pattern.compile("(uu)?id|key|no|sn|number");
    private static final Pattern OF_A_USER =
            Pattern.compile("(?i)(user|account|owner|customer|member)_?(name)?|login|email");
    private static final Pattern NO_RECORD =
            Pattern.compile("type|kind|lang|language|locale|format|page|size|version|property|year|month|day");

    /** The group is the controller. */
    static List<Id> of(@Nullable Shape route, @Nullable Handler handler, Verb verb, Object group) {
        List<Id> ids = new ArrayList<>();
        for (int i = 1; route != null && i < route.segments().size(); i++) {
            Matcher variable = VARIABLE.matcher(route.segments().get(i));
            if (variable.find()
                    && !NO_RECORD.matcher(lastWordOf(variable.group(1))).matches()) {
                List<Object> keys = new ArrayList<>(List.of(keyOf(variable.group(1), group)));
                if (i > 1) {
                    keys.add(Shape.of(null, new Shape(route.segments().subList(0, i + 1)).path())
                            .key());
                }
                ids.add(new Id(variable.group(1), "#segment" + Shape.placeOf(variable.group(1), route.path()), keys));
            }
        }
        Guard guard = handler == null ? null : handler.guard();
        Parameters parameters = handler == null ? null : handler.parameters();
        for (int i = 0;
                guard != null && parameters != null && i < guard.method().getParameterCount();
                i++) {
            String source = parameters.sourceOf(i, route == null ? "" : route.path());
            String name = nameOf(source, guard.method().getParameterTypes()[i], verb);
            String ofResource = name == null && route != null && source.matches("#(body|form)")
                    ? fieldFor(route, guard.method().getParameterTypes()[i])
                    : null;
            if (name != null) {
                ids.add(new Id(name, source, List.of(keyOf(name, group))));
            } else if (ofResource != null) {
                ids.add(new Id(ofResource, source, List.of(keyOf(ofResource, group), keyOf("id", group))));
            }
        }
        return ids;
    }

    /** The body of a request that creates a record names none. */
    private static @Nullable String nameOf(String source, Class<?> type, Verb verb) {
        Matcher named = NAMED.matcher(source);
        if (named.matches()) {
            return !source.startsWith("#header")
                            && (ID.matcher(lastWordOf(named.group(1))).matches()
                                    || OF_A_USER.matcher(named.group(1)).matches())
                    ? named.group(1)
                    : null;
        }
        if (!source.matches("#(body|form)") || verb == Verb.CREATE) {
            return null;
        }
        List<String> words = Words.of(type.getSimpleName());
        List<String> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(type, field -> fields.add(field.getName()));
        return fields.stream()
                .filter(field -> field.matches("ids?")
                        || (field.matches(".*Ids?") && words.containsAll(Words.of(field.replaceFirst("Ids?$", "")))))
                .min(Comparator.comparingInt(String::length))
                .orElse(null);
    }

    /** The body of an action, as in {@code POST /accounts/withdraw}, may name a record of the route's own resource. */
    private static @Nullable String fieldFor(Shape route, Class<?> body) {
        List<String> literals =
                route.segments().stream().skip(1).filter(Shape::isLiteral).toList();
        if (literals.size() < 2 || Words.CREATE.anyIn(Words.of(literals.get(literals.size() - 1)))) {
            return null;
        }
        List<String> resource = Words.of(literals.get(literals.size() - 2)).stream()
                .map(Words::singular)
                .toList();
        return Stream.of(body.getDeclaredFields())
                .map(Field::getName)
                .filter(field -> field.matches(".+Ids?")
                        && Words.of(field.replaceFirst("Ids?$", "")).equals(resource))
                .findFirst()
                .orElse(null);
    }

    /** Whoever has it may see the record, as with a link that is shared. */
    boolean isToken() {
        return lastWordOf(name).equals("token");
    }

    private static String lastWordOf(String name) {
        List<String> words = Words.of(name);
        return words.isEmpty() ? "" : Words.singular(words.get(words.size() - 1));
    }

    /** An orderId is the same everywhere, and an id only within its controller. */
    private static Object keyOf(String name, Object group) {
        List<String> words = Words.of(name).stream().map(Words::singular).toList();
        return words.size() > 1 && ID.matcher(lastWordOf(name)).matches() ? words : List.of(group, words);
    }
}
