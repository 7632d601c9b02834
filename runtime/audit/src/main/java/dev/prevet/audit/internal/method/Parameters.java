package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.print.Annotations;
import dev.prevet.audit.internal.print.Fingerprints;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.security.Principal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Where a framework takes the value of each of a handler's parameters from. A lock names a parameter by that, and not by its position. */
public final class Parameters {
    private static final Pattern POSITION = Pattern.compile("'[^']*'|#[pc](\\d{1,3})\\b");
    private static final Map<String, String> SOURCES = Map.ofEntries(
            Map.entry("PathVariable", "path"),
            Map.entry("DestinationVariable", "path"),
            Map.entry("RequestParam", "query"),
            Map.entry("RequestHeader", "header"),
            Map.entry("Header", "header"),
            Map.entry("CookieValue", "cookie"),
            Map.entry("RequestPart", "part"),
            Map.entry("MatrixVariable", "matrix"),
            Map.entry("SessionAttribute", "session"),
            Map.entry("RequestAttribute", "attribute"),
            Map.entry("ModelAttribute", "model"),
            Map.entry("Argument", "argument"),
            Map.entry("ContextValue", "context"));

    private static final Pattern CREDENTIAL = Pattern.compile(
            "(?i)#(query|path)\\['(\\w*secret|(access|share|api|invite|reset)?_?token|signature|api_?key)'.*");

    private final Method method;
    private final Classes classes;
    private final Map<Integer, List<MergedAnnotation<?>>> annotations = new HashMap<>();

    public Parameters(Method method, Classes classes) {
        this.method = method;
        this.classes = classes;
    }

    /** Those on the parameter here, and in the declarations above. */
    private List<MergedAnnotation<?>> annotationsOf(int position) {
        return annotations.computeIfAbsent(position, this::findAnnotations);
    }

    private List<MergedAnnotation<?>> findAnnotations(int position) {
        return Classes.supertypesOf(method.getDeclaringClass()).stream()
                .map(type -> ReflectionUtils.findMethod(type, method.getName(), method.getParameterTypes()))
                .map(declared -> Objects.requireNonNullElse(declared, method))
                .distinct()
                .<MergedAnnotation<?>>flatMap(
                        declared -> MergedAnnotations.from(declared.getParameters()[position]).stream())
                .toList();
    }

    public boolean isCaller(int position) {
        Class<?> type = method.getParameterTypes()[position];
        List<MergedAnnotation<?>> written = annotationsOf(position);
        if (written.stream()
                        .anyMatch(
                                each -> each.getType()
                                        .getSimpleName()
                                        .matches(
                                                "AuthenticationPrincipal|CurrentSecurityContext|(Session|Request)Attribute|CookieValue|ContextValue|Registered\\w+"))
                || (sourceOf(position, "").startsWith("#header") && Signs.isCredential(sourceOf(position, "")))
                || CREDENTIAL.matcher(sourceOf(position, "")).matches()) {
            return true;
        }
        return written.stream()
                        .noneMatch(
                                each -> each.getType().getName().matches("org\\.springframework\\..*|.*\\.Constraint"))
                && (Principal.class.isAssignableFrom(type)
                        || written.stream().anyMatch(each -> classes.isOwn(each.getType())));
    }

    /** Puts the source in place of each {@code #p0} in a text. The path is the pattern that declares the variables. */
    public String bySource(String text, String path) {
        return !text.contains("#")
                ? text
                : POSITION.matcher(text)
                        .replaceAll(found -> Matcher.quoteReplacement(
                                found.group(1) == null || Integer.parseInt(found.group(1)) >= method.getParameterCount()
                                        ? found.group()
                                        : found.group().startsWith("#c")
                                                ? callerAt(Integer.parseInt(found.group(1)))
                                                : sourceOf(Integer.parseInt(found.group(1)), path)));
    }

    /** Any type of principal is the same caller. A header, an attribute or an expression is not. */
    private String callerAt(int position) {
        String source = plainSourceOf(position, "");
        return source.contains("['") && !source.startsWith("#model") ? "caller by " + source.substring(1) : "caller";
    }

    private boolean isRequired(MergedAnnotation<?> annotation, int position) {
        return annotation.getValue("required", Boolean.class).orElse(false)
                && method.getParameterTypes()[position] != Optional.class
                && !Map.class.isAssignableFrom(method.getParameterTypes()[position]);
    }

    /** What Spring does with the parameters that hold the caller, before the handler runs. Validation counts where a validator is a guard. */
    public List<Check> checks(Fingerprints prints, boolean validatorGuards) {
        List<Check> checks = new ArrayList<>();
        for (int position = 0; position < method.getParameterCount(); position++) {
            for (MergedAnnotation<?> each : annotationsOf(position)) {
                String kind = each.getType().getSimpleName();
                boolean demanded = (kind.matches("(Session|Request)Attribute|RequestHeader")
                                && isRequired(each, position))
                        || each.getValue("errorOnInvalidType", Boolean.class).orElse(false);
                if (demanded && isCaller(position)) {
                    checks.add(new Check(Check.Kind.REQUIRED, callerAt(position), "", false));
                }
                String expression = each.getValue("expression", String.class).orElse("");
                if (expression.contains("@")) {
                    checks.add(new Check(
                            Check.Kind.BINDING,
                            callerAt(position),
                            Fingerprint.hashOf(prints.withBeansOf(expression)),
                            true));
                }
                if ((kind.equals("ModelAttribute")
                                && !each.getValue("binding", Boolean.class).orElse(true))
                        || (validatorGuards && kind.matches("Valid(ated)?"))) {
                    checks.add(new Check(Check.Kind.BINDING, sourceOf(position, ""), "", false));
                }
            }
        }
        return checks;
    }

    public String sourceOf(int position, String path) {
        String source = plainSourceOf(position, path);
        long earlier = IntStream.range(0, position)
                .filter(other -> plainSourceOf(other, path).equals(source))
                .count();
        return earlier == 0 ? source : source + (earlier + 1);
    }

    private String plainSourceOf(int position, String path) {
        Parameter parameter = method.getParameters()[position];
        String[] names = new DefaultParameterNameDiscoverer().getParameterNames(method);
        String own = names == null ? "p" + position : String.valueOf(names[position]);
        for (MergedAnnotation<?> annotation : annotationsOf(position)) {
            String kind = annotation.getType().getSimpleName();
            String source =
                    annotation.getType().getName().startsWith("org.springframework.") ? SOURCES.get(kind) : null;
            if (source != null) {
                String given = annotation.getValue("value", String.class).orElse("");
                String name = given.isEmpty() && !Map.class.isAssignableFrom(parameter.getType()) ? own : given;
                String place = source.equals("path") ? Shape.placeOf(name, path) : "";
                String otherwise = annotation.getValue("defaultValue").isPresent()
                                && annotation.hasNonDefaultValue("defaultValue")
                        ? " ?: '" + annotation.getString("defaultValue") + "'"
                        : source.matches("query|header|cookie") && !isRequired(annotation, position) ? " ?: null" : "";
                return place.isEmpty() ? "#" + source + "['" + name + "'" + otherwise + "]" : "#segment" + place;
            }
            if (kind.matches("RequestBody|Payload")) {
                return "#body";
            }
            if (kind.matches("AuthenticationPrincipal|CurrentSecurityContext|Value")) {
                return "#" + StringUtils.uncapitalize(kind)
                        + Stream.of("expression", "value")
                                .flatMap(name -> annotation.getValue(name, String.class).stream())
                                .filter(text -> !text.isEmpty())
                                .map(text -> "['" + text + "']")
                                .collect(Collectors.joining());
            }
        }
        String custom = Annotations.textOf(
                parameter,
                type -> classes.isOwn(type)
                        && !MergedAnnotations.from(type).stream()
                                .anyMatch(meta -> meta.getType().getSimpleName().equals("Constraint")));
        if (!custom.isEmpty()) {
            return "#" + custom.substring(1);
        }
        Class<?> type = parameter.getType();
        return BeanUtils.isSimpleProperty(type)
                        && !type.getName().matches("java\\.(util\\.(Locale|TimeZone)|time\\.ZoneId)")
                ? "#query['" + own + "']"
                : "#" + (classes.isOwn(type) ? "form" : StringUtils.uncapitalize(type.getSimpleName()));
    }
}
