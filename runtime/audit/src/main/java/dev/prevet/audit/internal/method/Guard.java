package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.model.BeanMethod;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.util.ReflectionUtils;

/**
 * The rules that are really enforced on one method of one bean.
 *
 * @param starts who gets it to run, though {@code @PostAuthorize} may then withhold its result
 * @param accepts which elements its {@code @PreFilter} lets in
 * @param returns which elements its {@code @PostFilter} lets out
 * @param enforced the annotations that take effect, by their simple names, each with its text
 * @param runsAs whether its rule has the method run as another caller
 * @param advice the other interceptors of its proxy, apart from the harmless ones
 * @param obstacle what the method is that blocks a proxy, or empty text
 */
public record Guard(
        Class<?> type,
        Method method,
        Access access,
        Access starts,
        Access accepts,
        Access returns,
        Map<String, String> enforced,
        boolean runsAs,
        Interception interception,
        String obstacle,
        List<Advice> advice) {
    /** Whether a rule can take effect on the method. */
    public enum Interception {
        POSSIBLE,
        NO_PROXY,
        BLOCKED
    }

    /** Whether something other than a readable annotation decides. */
    public boolean hasUnreadRule() {
        return enforced.containsKey(WrittenRules.ANY);
    }

    public boolean isSecured() {
        return !enforced.isEmpty() || !access.isOpen();
    }

    /** Whether something may answer in the method's place, so that what it calls need not run. */
    public boolean mayBeSkipped() {
        return advice.stream().anyMatch(Advice::mayAnswer);
    }

    boolean changesCaller() {
        return runsAs || advice.stream().anyMatch(Advice::setsCaller);
    }

    /** Whether a rule stands on the method itself, if only one that permits all. */
    public boolean hasWrittenRule() {
        return !WrittenRules.on(method).isEmpty();
    }

    /** Whether one stands on its class. */
    public boolean hasClassRule() {
        return !WrittenRules.on(type).isEmpty();
    }

    /** The simple name of its annotation of JSR-250. */
    public String jsr250() {
        return WrittenRules.jsr250On(method, type);
    }

    /** Each annotation that takes effect, with what it demands. */
    public List<String> rulesAsWritten() {
        List<String> rules = new ArrayList<>();
        enforced.forEach((kind, text) -> {
            String name = kind.equals(WrittenRules.JSR250) ? jsr250() : kind;
            rules.add(name.isEmpty() ? text : "@" + name + (name.endsWith("All") ? "" : ": " + text));
        });
        return rules;
    }

    public String signature() {
        return signatureOf(method);
    }

    /** The method as the lock names it. */
    public BeanMethod key() {
        return new BeanMethod(type.getName(), signature());
    }

    /** Simple names keep the line short, unless two overloads differ only in a package. */
    static String signatureOf(Method method) {
        String simple = parametersOf(method, Class::getSimpleName);
        boolean ambiguous = method.getParameterCount() > 0
                && Arrays.stream(ReflectionUtils.getDeclaredMethods(method.getDeclaringClass()))
                        .anyMatch(other -> other.getName().equals(method.getName())
                                && !Arrays.equals(other.getParameterTypes(), method.getParameterTypes())
                                && parametersOf(other, Class::getSimpleName).equals(simple));
        return method.getName() + (ambiguous ? parametersOf(method, Class::getTypeName) : simple);
    }

    private static String parametersOf(Method method, Function<Class<?>, String> name) {
        return Arrays.stream(method.getParameterTypes()).map(name).collect(Collectors.joining(",", "(", ")"));
    }
}
