package dev.prevet.runtime.internal.metadata;

import java.lang.annotation.Annotation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** What the expressions of a class need from the application's set-up. It is filled in while the class is loaded. */
public final class Needs {
    private static final Pattern PERMISSION = Pattern.compile("(?<![.\\w])hasPermission\\s*\\(");
    private static final Pattern ROLE = Pattern.compile("(?<![.\\w])has(Any|All)?(Role|Authorit)\\w*\\s*\\(");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
    private static final Pattern VARIABLE =
            Pattern.compile("#\\s*(?!(?:root|this|[pa]\\d+)\\b)([\\p{L}_$][\\p{L}\\d_$]*+)(?!\\s*\\()");

    private final Set<String> templates = new TreeSet<>();
    private boolean permissionEvaluator;
    private boolean variables;
    private boolean roles;
    private final Set<String> annotations = new HashSet<>();

    Needs() {}

    void note(Annotation annotation, List<String> expressions) {
        Class<?> type = annotation.annotationType();
        annotations.add(type.getSimpleName());
        for (String text : expressions) {
            roles = roles || ROLE.matcher(text).find();
            permissionEvaluator |=
                    text.contains("hasPermission") && PERMISSION.matcher(text).find();
            variables |= text.indexOf('#') >= 0;
            if (!Annotations.isRule(type)
                    && PLACEHOLDER
                            .matcher(text)
                            .results()
                            .anyMatch(name -> ClassUtils.hasMethod(type, name.group(1)))) {
                templates.add("@" + type.getSimpleName());
            }
        }
    }

    public boolean permissionEvaluator() {
        return permissionEvaluator;
    }

    /** The annotations whose rule has a placeholder for one of their attributes. */
    public Set<String> templates() {
        return templates;
    }

    /** Whether an expression asks for a role or an authority. */
    public boolean roles() {
        return roles;
    }

    public boolean hasRoleList(Kind kind) {
        return annotations.contains(kind == Kind.SECURED ? "Secured" : "RolesAllowed");
    }

    public boolean variables() {
        return variables;
    }

    /** The first variable of an expression that can only be found by name, or null. */
    public static @Nullable String namedVariableOf(String expression) {
        Matcher variable = VARIABLE.matcher(expression.replaceAll("'[^']*'|\"[^\"]*\"", ""));
        return variable.find() ? variable.group(1) : null;
    }
}
