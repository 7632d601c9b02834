package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.code.Op;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Writes out the application's code that some methods can reach, and the fields that it reads. Methods, fields and objects
 * go by the order in which they are met, so their names do not count. A call on an object goes to every object met that can
 * take it, and to the beans of its type where there is none.
 */
final class CodeWalk {
    private final Printer printer;
    private final Fingerprints prints;
    private final Classes classes;
    private final StringBuilder text = new StringBuilder();
    private final Numbering<Body> methods = new Numbering<>(new HashMap<>());
    private final Numbering<Field> fields = new Numbering<>(new HashMap<>());
    private final Numbering<Selector> selectors = new Numbering<>(new HashMap<>());

    /** The application's objects, and the classes of those that the code creates or gets from elsewhere. */
    private final Numbering<Object> receivers = new Numbering<>(new IdentityHashMap<>());

    private final Map<Integer, Progress> progress = new HashMap<>();
    private final Set<List<Object>> listedEnums = new HashSet<>();
    private final Set<Selector> bound = new HashSet<>();
    private final Set<Field> changed = new HashSet<>();
    private final Set<String> properties = new LinkedHashSet<>();

    /** The methods and selectors whose exceptions leave a method or selector. */
    private final Map<Object, Set<Object>> escapes = new HashMap<>();

    private final Set<Object> throwing = new HashSet<>();
    private final List<Object> entries = new ArrayList<>();

    private record Selector(Class<?> owner, String method) {}

    /** How many of the fields and selectors have been tried on one receiver. */
    private static final class Progress {
        int fields;
        int selectors;
    }

    private static final class Numbering<T> {
        final Map<T, Integer> numbers;
        final List<T> all = new ArrayList<>();

        Numbering(Map<T, Integer> numbers) {
            this.numbers = numbers;
        }

        int of(T item) {
            if (numbers.putIfAbsent(item, all.size()) == null) {
                all.add(item);
            }
            return Objects.requireNonNull(numbers.get(item));
        }
    }

    CodeWalk(Printer printer) {
        this.printer = printer;
        this.prints = printer.prints;
        this.classes = prints.classes;
        printer.hasOwnCode = true;
    }

    String from(@Nullable Object receiver, List<Body> bodies) {
        if (receiver != null) {
            line(printer.valueOf(receiver, "", null, this::objectOf));
        }
        bodies.forEach(body -> line("entry " + methods.of(body)));
        entries.addAll(bodies);
        return walk();
    }

    String fromCallbacksOf(Object object) {
        line(objectOf(object));
        if (!Lambdas.isLambda(object)) {
            Class<?> type = ClassUtils.getUserClass(object);
            addCallbacks(type);
            Class<?> library = Objects.requireNonNull(libraryAbove(type));
            if (!library.getName().startsWith("java.")) {
                line(printer.libraries.of(object, library));
            }
        }
        entries.addAll(methods.all);
        return walk();
    }

    private @Nullable Class<?> libraryAbove(@Nullable Class<?> type) {
        return type != null && classes.isOwn(type) ? libraryAbove(type.getSuperclass()) : type;
    }

    private void addCallbacks(Class<?> type) {
        for (Method callback : classes.callbacksOf(type)) {
            printer.calls.add(Traits.OVERRIDES + callback.getName());
            line(callback.getName() + " is "
                    + methods.of(Objects.requireNonNull(classes.bodyOf(type, Classes.descriptorOf(callback)))));
        }
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    private String walk() {
        int written = 0;
        for (int length = -1; length != text.length(); ) {
            length = text.length();
            for (; written < methods.all.size(); written++) {
                write(methods.all.get(written));
            }
            link();
            if (length == text.length()) {
                List.copyOf(selectors.all).stream().filter(bound::add).forEach(this::bindByType);
            }
        }
        if (printer.calls.stream().anyMatch(call -> call.matches(".*(Environment|PropertyResolver|Binder)\\.\\w+"))) {
            properties.forEach(name -> text.append(prints.outside.propertiesOf(name)));
        }
        if (printer.calls.contains("jakarta.servlet.ServletContext.getInitParameter")) {
            text.append(prints.outside.propertiesOf("server.servlet.context-parameters."));
        }
        boolean readsBundles = printer.calls.contains("java.util.ResourceBundle.getBundle");
        properties.forEach(name -> text.append(
                        prints.outside.fileOf(readsBundles ? name.replace('.', '/') + ".properties" : ""))
                .append(prints.outside.fileOf(name)));
        printer.refuses |= canThrow();
        return text.toString();
    }

    private boolean canThrow() {
        Set<Object> seen = new HashSet<>(entries);
        Deque<Object> pending = new ArrayDeque<>(entries);
        while (!pending.isEmpty()) {
            escapes.getOrDefault(pending.pop(), Set.of()).stream()
                    .filter(seen::add)
                    .forEach(pending::add);
        }
        return !Collections.disjoint(seen, throwing);
    }

    private void escapesInto(Object caller, Object callee) {
        escapes.computeIfAbsent(caller, unused -> new HashSet<>()).add(callee);
    }

    private String objectOf(Object object) {
        boolean fresh = !receivers.numbers.containsKey(object);
        String name = "object " + receivers.of(object);
        prints.covered.add(object);
        if (fresh) {
            // A bean that remembers an answer gives it to other callers if it lives longer.
            prints.definitionsOf(object)
                    .map(Beans.Entry::scope)
                    .filter(scope -> !scope.isEmpty())
                    .distinct()
                    .forEach(scope -> line(name + " lives for " + scope));
        }
        if (fresh && Lambdas.isLambda(object)) {
            addLambda(object, name);
        } else if (fresh && !prints.isBean(object) && receivers.of(object) > 0) {
            addComparisons(object);
        }
        return name;
    }

    /** A library calls these when it compares values or authorities. */
    private void addComparisons(Object value) {
        for (String method : List.of("equals(Ljava/lang/Object;)Z", "getAuthority()Ljava/lang/String;")) {
            addIfOwn(value instanceof Record ? null : classes.bodyOf(ClassUtils.getUserClass(value), method));
        }
    }

    private void addIfOwn(@Nullable Body body) {
        if (body != null && classes.isOwn(body.owner())) {
            line(body.name() + " is " + methods.of(body));
        }
    }

    private static boolean makesText(@Nullable Op op) {
        return (op instanceof Op.Plain plain && plain.text().startsWith("makeConcat"))
                || (op instanceof Op.Call call && call.title().equals("java.lang.StringBuilder.append"));
    }

    /** Where the JDK does not tell which lambda it is, every one of its type in its class counts. */
    private void addLambda(Object lambda, String name) {
        Class<?> host = Lambdas.hostOf(lambda);
        List<@Nullable Object> captured = Lambdas.capturedBy(lambda);
        Op.Call target = Lambdas.targetOf(lambda);
        Body code = target == null ? null : prints.states.ownTargetOf(target);
        for (int i = 0; i < captured.size(); i++) {
            boolean state = code != null && States.changes(code, slotOfCapture(i, code));
            printer.usesState |= state;
            line(name + " holds " + (state ? "state" : printer.valueOf(captured.get(i), "", host, this::objectOf)));
        }
        List<Op.Call> candidates = target != null
                ? List.of(target)
                : classes.fileOf(host).bodies(method -> true).stream()
                        .flatMap(body -> body.lambdas.stream())
                        .filter(site ->
                                Stream.ofNullable(classes.find(site.type())).anyMatch(type -> type.isInstance(lambda)))
                        .map(site -> new Op.Call(
                                site.call().owner(),
                                site.call().name(),
                                site.call().descriptor(),
                                false,
                                true,
                                List.of()))
                        .toList();
        for (Op.Call call : candidates) {
            line(name + " runs "
                    + callOf(new Op.Call(call.owner(), call.name(), call.descriptor(), true, true, List.of()), lambda));
        }
        entries.add(lambda);
    }

    /** A lambda that uses {@code this} captures it first. */
    private static int slotOfCapture(int position, Body code) {
        int parameter = Modifier.isStatic(code.modifiers()) ? position : position - 1;
        int[] slots = code.parameterSlots();
        return parameter < 0 || parameter >= slots.length ? 0 : slots[parameter];
    }

    private void write(Body body) {
        prints.cover(body);
        Flow flow = body.flow();
        List<Integer> steps = flow.steps();
        Map<Integer, Integer> locals = new HashMap<>();
        IntUnaryOperator position = step -> {
            int found = Collections.binarySearch(steps, step);
            return found < 0 ? -1 - found : found;
        };
        if (!body.name().equals("<init>")) {
            changed.addAll(prints.states.changedBy(body));
        }
        Fingerprints.Marks marks = prints.marksOf(body);
        line("method " + methods.of(body) + marks.caching());
        if (marks.hasRule()) {
            noteRule(body);
        }
        for (int step : steps) {
            Op op = Objects.requireNonNull(flow.op(step));
            Object source = flow.control().swallows(step) ? flow : body;
            if (op instanceof Op.Local local) {
                int slot = local.slot() < flow.parameterSlots()
                        ? Flow.slotOf(local.slot())
                        : locals.computeIfAbsent(local.slot(), unused -> locals.size());
                line((local.writes() ? "store " : "load ") + slot);
            } else if (op instanceof Op.Jump jump) {
                line(jump.test()
                        + jump.targets().entrySet().stream()
                                .map(each -> each.getKey() + position.applyAsInt(each.getValue()))
                                .toList());
            } else if (op instanceof Op.Field field) {
                line(useOf(field, body));
            } else if (op instanceof Op.Call call) {
                line(callOf(call, source));
            } else {
                note(op, flow, step, source);
                line(String.valueOf(prints.textOf(op)));
            }
        }
        flow.catches()
                .forEach(clause ->
                        line("catch " + Objects.toString(clause.type(), "").replaceFirst(".*[/$]", "")
                                + IntStream.of(clause.start(), clause.end(), clause.handler())
                                        .map(position)
                                        .boxed()
                                        .toList()));
    }

    /** A method with a rule reads the caller, and may refuse. The rule itself has its own line. */
    private void noteRule(Object source) {
        printer.calls.add(Traits.ASKS_A_RULE);
        throwing.add(source);
    }

    private void note(Op op, Flow flow, int step, Object source) {
        String value = Outside.textOf(op);
        if (value != null) {
            printer.texts.add(value);
            properties.add(value);
        } else if (op instanceof Op.Named named) {
            Stream.ofNullable(classes.find(named.type()))
                    .filter(type -> type.isAnnotation() || classes.isOwn(type) || Traits.isHandlerMethod(type))
                    .forEach(printer.annotations::add);
        } else if (op instanceof Op.Create created) {
            Class<?> type = classes.find(created.type());
            if (type != null && classes.isOwn(type) && !receivers.numbers.containsKey(type)) {
                receivers.of(type);
                addCallbacks(type);
            }
            if (type != null
                    && classes.isOwn(type)
                    && flow.usersOf(step).stream().map(flow::op).anyMatch(CodeWalk::makesText)) {
                addIfOwn(classes.bodyOf(type, "toString()Ljava/lang/String;"));
            }
        } else if (op instanceof Op.Throw && !flow.rootsOf(step, 0).isEmpty()) {
            // An exception that was only caught and passed on has no source.
            throwing.add(source);
        }
    }

    private String useOf(Op.Field use, Body body) {
        Field field = classes.fieldOf(use);
        printer.writes |=
                use.writes() && !body.name().equals("<init>") && (use.isStatic() || isBeanClass(body.owner()));
        if (field == null || (!classes.isOwn(field.getDeclaringClass()) && use.isStatic())) {
            return "field " + prints.typeOf(use.owner()) + "." + use.name();
        }
        boolean fresh = !fields.numbers.containsKey(field);
        int number = fields.of(field);
        if (fresh && use.isStatic()) {
            line("static " + number + " is " + valueOf(field, null));
        }
        // Only its name tells one field of an entity from another.
        boolean nameless = use.isStatic() || field.isSynthetic() || isBeanClass(field.getDeclaringClass());
        return (use.writes() ? "write " : "read ") + number + (nameless ? "" : " " + field.getName());
    }

    private boolean isBeanClass(Class<?> type) {
        return receivers.all.stream()
                .anyMatch(each -> type.isInstance(each) && (receivers.of(each) == 0 || prints.isBean(each)));
    }

    private String valueOf(Field field, @Nullable Object holder) {
        printer.usesState |= changed.contains(field);
        return changed.contains(field)
                ? "state from " + printer.startOf(field, holder)
                : printer.fieldOf(field, holder, this::objectOf);
    }

    private String callOf(Op.Call call, Object caller) {
        Class<?> owner = classes.find(call.owner());
        boolean own = owner != null && classes.isOwn(owner);
        if (owner != null && own && owner.isEnum() && call.name().matches("valueOf|values|ordinal|compareTo")) {
            addConstants(owner, call);
        }
        Body body = classes.ownBodyOf(call.owner(), call.method());
        if (body != null
                && classes.isOwn(body.owner())
                && (!call.virtual()
                        || (body.modifiers() & (Modifier.PRIVATE | Modifier.STATIC)) != 0
                        || call.name().equals("<init>"))) {
            escapesInto(caller, body);
            return "call " + methods.of(body);
        }
        String selector = "";
        if (owner != null && owner != Object.class && !owner.isAnnotation() && call.virtual()) {
            escapesInto(caller, new Selector(owner, call.method()));
            selector = "select " + selectors.of(new Selector(owner, call.method()));
        }
        Method declared = owner != null && own ? Classes.methodOf(owner, call.method()) : null;
        if (declared != null && classes.isOwn(declared.getDeclaringClass())) {
            return declared.getDeclaringClass().isAnnotation()
                    ? "attribute " + declared.getName() + " or "
                            + Annotations.valueOf(Objects.requireNonNullElse(declared.getDefaultValue(), ""))
                    : selector;
        }
        printer.calls.add(
                declared == null
                        ? call.title()
                        : declared.getDeclaringClass().getName().replaceFirst("^javax", "jakarta") + "." + call.name());
        if (Traits.asserts(call)) {
            throwing.add(caller);
        }
        return selector + " " + prints.textOfLibrary(call);
    }

    /** Code that calls an enum may have any of its constants. Their order counts where it is asked for. */
    private void addConstants(Class<?> type, Op.Call call) {
        boolean ordered = call.name().matches("ordinal|compareTo");
        if (listedEnums.add(List.of(type, ordered))) {
            Arrays.stream(type.getEnumConstants())
                    .map(constant -> (Enum<?>) constant)
                    .sorted(ordered ? Comparator.comparingInt(Enum::ordinal) : Comparator.comparing(Enum::name))
                    .forEach(constant -> line(constant.name() + " is " + objectOf(constant)));
        }
    }

    private void link() {
        for (int r = 0; r < receivers.all.size(); r++) {
            Object receiver = receivers.all.get(r);
            Progress done = progress.computeIfAbsent(r, unused -> new Progress());
            while (done.fields < fields.all.size() && !(receiver instanceof Class)) {
                int f = done.fields++;
                Field field = fields.all.get(f);
                if (!Modifier.isStatic(field.getModifiers())
                        && field.getDeclaringClass().isInstance(receiver)) {
                    line("field " + f + " of " + r + " is " + valueOf(field, receiver));
                }
            }
            Class<?> type = receiver instanceof Class<?> created ? created : receiver.getClass();
            while (done.selectors < selectors.all.size()) {
                int s = done.selectors++;
                Selector selector = selectors.all.get(s);
                if (selector.owner.isAssignableFrom(type)) {
                    bound.add(selector);
                    line("select " + s + " on " + r + " is "
                            + (Lambdas.isLambda(receiver)
                                    ? "its lambda"
                                    : targetOf(selector, ClassUtils.getUserClass(type))));
                }
            }
        }
    }

    /** A repository's method has no code, and its name or annotation is the query. */
    private String targetOf(Selector selector, Class<?> type) {
        Body body = classes.bodyOf(type, selector.method);
        if (body != null && classes.isOwn(body.owner())) {
            escapesInto(selector, body);
            return "method " + methods.of(body);
        }
        Method declared = Classes.methodOf(selector.owner, selector.method);
        if (declared == null || !classes.isOwn(selector.owner) || !selector.owner.isInterface()) {
            return "inherited";
        }
        printer.usesState = true;
        if (Annotations.hasRule(declared)) {
            noteRule(selector);
        }
        return selector.owner.getSimpleName() + "." + declared.getName() + Annotations.queryOf(declared);
    }

    /** The order of bean definitions can differ between starts. Names decide only between beans whose methods look alike. */
    private Comparator<Object> orderOf(Selector selector) {
        Function<Object, Class<?>> typeOf = bean -> ClassUtils.getUserClass(Beans.targetOf(bean));
        return Comparator.comparingInt(prints.beans::orderOf)
                .thenComparing(typeOf.andThen(type -> prints.outlineOf(classes.bodyOf(type, selector.method))))
                .thenComparing(typeOf.andThen(type -> Proxy.isProxyClass(type)
                        ? type.getInterfaces()[0].getName()
                        : type.getName().replaceFirst("\\$\\$Lambda.*", "")))
                .thenComparing(prints.beans::nameOf);
    }

    private void bindByType(Selector selector) {
        boolean own = classes.isOwn(selector.owner);
        boolean decides =
                selector.owner.getSimpleName().matches("RoleHierarchy|PermissionEvaluator|GrantedAuthoritiesMapper");
        List<Object> beans = own || selector.owner.getName().startsWith("org.springframework.security.")
                ? prints.beans.all(type -> selector.owner.isAssignableFrom(type)
                        && (own || decides || classes.isOwn(ClassUtils.getUserClass(type))))
                : List.of();
        beans.stream()
                .sorted(orderOf(selector))
                .forEach(bean -> line((beans.size() > 1
                                        && prints.definitionsOf(Beans.targetOf(bean))
                                                .anyMatch(entry -> entry.definition.isPrimary())
                                ? "primary bean "
                                : "bean ")
                        + printer.valueOf(bean, "", null, this::objectOf)));
        if (own && beans.isEmpty()) {
            line("select " + selectors.of(selector) + " is " + targetOf(selector, selector.owner));
            prints.index().subtypesOf(selector.owner).stream()
                    .flatMap(type -> Stream.ofNullable(classes.fileOf(type).bodyOf(selector.method)))
                    .sorted(Comparator.comparing(prints::outlineOf)
                            .thenComparing(body -> body.owner().getName()))
                    .forEach(body -> line("or " + targetOf(selector, body.owner())));
        }
    }
}
