package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.model.Mentions;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.print.Fingerprints;
import dev.prevet.audit.internal.print.Secrets;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.security.Principal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BeanReference;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.Elvis;
import org.springframework.expression.spel.ast.Indexer;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.Projection;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.Selection;
import org.springframework.expression.spel.ast.TypeReference;
import org.springframework.expression.spel.ast.VariableReference;
import org.springframework.security.core.AuthenticatedPrincipal;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Finds the application's code that a part of an expression runs: checker beans, permission evaluators, and methods of its own types. */
final class Checkers {
    private final Beans beans;
    private final Deciders deciders;
    private final Fingerprints prints;
    private final Classes classes;
    private final Set<Class<?>> principals = new LinkedHashSet<>();
    private boolean scanned;

    /**
     * What is known of a value.
     *
     * @param label how the expression names it, if it is a bean
     */
    private record Value(@Nullable Object object, ResolvableType type, String label) {
        static final Value UNKNOWN = of(ResolvableType.NONE);

        static Value of(ResolvableType type) {
            return new Value(null, type, "");
        }

        Value element() {
            return of(
                    type.isArray()
                            ? type.getComponentType()
                            : type.getGeneric(Math.max(0, type.getGenerics().length - 1)));
        }
    }

    Checkers(Beans beans, Deciders deciders) {
        this.beans = beans;
        this.deciders = deciders;
        this.prints = deciders.prints();
        this.classes = prints.classes();
    }

    Secrets secrets() {
        return prints.secrets();
    }

    /** A handler of the application's own may change what any part of any rule means. */
    void noteHandler(Object handler) {
        if (Reflect.stockName(handler).isEmpty()) {
            deciders.of(Decider.Kind.SETTING, handler);
        }
    }

    /** The text of a node, followed by the names of the deciders that it runs and does not spell. */
    String describe(String text, SpelNode node, Object root, @Nullable MethodInvocation call, ExpressionText texts) {
        Search search = new Search(root, call, texts);
        search.visit(node, search.root, search.root);
        Set<String> spelled = new Mentions(search.names).in(text);
        List<String> others =
                search.names.stream().filter(name -> !spelled.contains(name)).toList();
        return others.isEmpty() ? text : text + " by " + String.join(" and ", others);
    }

    /** No rule says of which class the principal is, so each of the application's that could be one counts. */
    private Set<Class<?>> principals() {
        if (!scanned) {
            scanned = true;
            ClassPathScanningCandidateComponentProvider scanner =
                    new ClassPathScanningCandidateComponentProvider(false);
            scanner.setResourceLoader(new DefaultResourceLoader(beans.loader()));
            Stream.of(UserDetails.class, AuthenticatedPrincipal.class, Principal.class)
                    .map(AssignableTypeFilter::new)
                    .forEach(scanner::addIncludeFilter);
            classes.roots().stream()
                    .flatMap(root -> scanner.findCandidateComponents(root).stream())
                    .map(found -> classes.find(String.valueOf(found.getBeanClassName())))
                    .filter(type -> type != null && classes.isOwn(type))
                    .sorted(Comparator.comparing(Class::getName))
                    .forEach(principals::add);
        }
        return principals;
    }

    private final class Search {
        final SortedSet<String> names = new TreeSet<>();
        final Value root;
        private final @Nullable MethodInvocation call;
        private final List<String> parameters;
        private final ExpressionText texts;

        Search(Object root, @Nullable MethodInvocation call, ExpressionText texts) {
            this.root = new Value(root, ResolvableType.forInstance(root), "");
            this.call = call;
            this.parameters = texts.parameters();
            this.texts = texts;
        }

        /** The active value is the one whose member a name means, and the scope the one that arguments start from. */
        Value visit(SpelNode node, Value active, Value scope) {
            if (node instanceof CompoundExpression) {
                boolean constant = texts.startsWithConstant(node);
                Value value = constant ? Value.of(ResolvableType.forClass(String.class)) : active;
                for (int i = constant ? 2 : 0; i < node.getChildCount(); i++) {
                    value = visit(node.getChild(i), value, scope);
                }
                return value;
            }
            if (node instanceof BeanReference) {
                String name = node.toStringAST().replaceAll("^[@&]'?|'$", "");
                Object bean = name.equals("environment") ? beans.environment() : beans.named(name);
                Object target = bean == null ? null : Beans.targetOf(bean);
                return target == null
                        ? Value.UNKNOWN
                        : new Value(
                                target, ResolvableType.forClass(ClassUtils.getUserClass(target)), node.toStringAST());
            }
            if (node instanceof TypeReference) {
                return Value.of(
                        ResolvableType.forClass(classes.find(node.getChild(0).toStringAST())));
            }
            if (node instanceof VariableReference) {
                return variable(node.toStringAST().substring(1), scope);
            }
            Value inner = node instanceof Selection || node instanceof Projection ? active.element() : scope;
            List<Value> children = IntStream.range(0, node.getChildCount())
                    .mapToObj(i -> visit(node.getChild(i), inner, inner))
                    .toList();
            if (node instanceof MethodReference method) {
                return member(active, method.getName(), List.of(method.getName()), node);
            }
            if (node instanceof PropertyOrFieldReference property) {
                String name = StringUtils.capitalize(property.getName());
                return member(active, property.getName(), List.of("get" + name, "is" + name, property.getName()), node);
            }
            if (node instanceof Selection) {
                return node.toStringAST().startsWith("?") ? active : inner;
            }
            return node instanceof Indexer ? active.element() : node instanceof Elvis ? children.get(0) : Value.UNKNOWN;
        }

        private Value variable(String name, Value scope) {
            if (name.matches("root|this")) {
                return name.equals("root") ? root : scope;
            }
            int position = name.matches("[ap]\\d{1,3}") && !parameters.contains(name)
                    ? Integer.parseInt(name.substring(1))
                    : parameters.lastIndexOf(name);
            return call == null || position < 0 || position >= call.getMethod().getParameterCount()
                    ? Value.UNKNOWN
                    : Value.of(ResolvableType.forMethodParameter(call.getMethod(), position));
        }

        private Value member(Value holder, String name, List<String> methods, SpelNode node) {
            Class<?> type = holder.type.toClass();
            Object object = holder.object;
            String title = holder.label.isEmpty()
                    ? ""
                    : holder.label + "."
                            + (node.getChildCount() == 0 && name.matches("get\\p{Lu}.*")
                                    ? StringUtils.uncapitalize(name.substring(3))
                                    : name);
            if (object instanceof Environment) {
                add(
                        title
                                + node.toStringAST()
                                        .replaceAll("^\\w+|[^\\w.-]", " ")
                                        .stripTrailing(),
                        Stream.of(node.toStringAST().split("'", -1))
                                .map(secrets()::valueOf)
                                .toList()
                                .toString());
                return Value.UNKNOWN;
            }
            boolean own = false;
            for (Class<?> each : type == Object.class || type == Authentication.class ? principals() : Set.of(type)) {
                List<Body> bodies = methods.stream()
                        .flatMap(method -> classes.bodiesNamed(each, method).stream())
                        .filter(body -> classes.isOwn(body.owner()))
                        .toList();
                own |= !bodies.isEmpty();
                if (!bodies.isEmpty()
                        && (object != null || bodies.stream().anyMatch(body -> !readsItsOwnField(body)))) {
                    names.add(deciders.add(
                            Decider.Kind.CHECKER,
                            title.isEmpty() ? Deciders.titleOf(bodies.get(0)) : title,
                            prints.of(object, bodies)));
                }
            }
            if (!own && holder.equals(root)) {
                return ofRoot(name);
            }
            Field field = own ? null : ReflectionUtils.findField(type, name);
            if (field != null
                    && (object != null || Modifier.isStatic(field.getModifiers()))
                    && classes.isOwn(type)
                    && !field.isEnumConstant()) {
                add(title.isEmpty() ? Deciders.titleOf(type) + "." + name : title, prints.settingOf(field, object));
            } else if (!own && object != null) {
                names.add(deciders.add(
                        Decider.Kind.CHECKER, title, prints.of(object).fingerprint()));
            }
            return Arrays.stream(type.getMethods())
                    .filter(method -> methods.contains(method.getName()) && !method.isBridge())
                    .min(Comparator.comparing(Method::toString))
                    .map(method -> Value.of(ResolvableType.forType(method.getGenericReturnType(), holder.type)))
                    .orElse(field == null ? Value.UNKNOWN : Value.of(ResolvableType.forField(field)));
        }

        private static boolean readsItsOwnField(Body getter) {
            Op.Field field = getter.asGetter();
            return field != null
                    && getter.name()
                            .replaceFirst("^(get|is)(?=\\p{Lu})", "")
                            .equalsIgnoreCase(field.name().replaceFirst("^is(?=\\p{Lu})", ""));
        }

        private void add(String title, String value) {
            names.add(deciders.add(Decider.Kind.CHECKER, title, new Fingerprint(Fingerprint.hashOf(value), "")));
        }

        private Value ofRoot(String name) {
            Object evaluator = name.equals("hasPermission")
                    ? SpringField.PERMISSION_EVALUATOR.optional(Objects.requireNonNull(root.object))
                    : null;
            if (evaluator != null) {
                names.add(deciders.of(Decider.Kind.CHECKER, evaluator));
            }
            if (name.matches("(getA|a)uthentication")) {
                return Value.of(ResolvableType.forClass(Authentication.class));
            }
            Object target = call == null ? null : call.getThis();
            if (call == null || target == null) {
                return Value.UNKNOWN;
            }
            Value result = Value.of(ResolvableType.forMethodReturnType(call.getMethod(), target.getClass()));
            return switch (StringUtils.uncapitalize(name.replaceFirst("^get", ""))) {
                case "this", "target" ->
                    new Value(target, ResolvableType.forClass(ClassUtils.getUserClass(target)), "this");
                case "returnObject" -> result;
                case "filterObject" ->
                    Stream.concat(
                                    Stream.of(result),
                                    IntStream.range(0, call.getMethod().getParameterCount())
                                            .mapToObj(i ->
                                                    Value.of(ResolvableType.forMethodParameter(call.getMethod(), i))))
                            .map(Value::element)
                            .filter(element -> classes.isOwn(element.type.toClass()))
                            .findFirst()
                            .orElse(Value.UNKNOWN);
                default -> Value.UNKNOWN;
            };
        }
    }
}
