package dev.prevet.parity.generated;

import dev.prevet.parity.domain.Authz;
import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.domain.Order;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Handlers;
import dev.prevet.parity.harness.OwnHandler;
import dev.prevet.parity.harness.OwnRoot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.PropertyAccessor;
import org.springframework.expression.TypedValue;
import org.springframework.expression.spel.SpelCompilerMode;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.DataBindingMethodResolver;
import org.springframework.expression.spel.support.ReflectiveMethodResolver;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.expression.spel.support.StandardTypeComparator;
import org.springframework.expression.spel.support.StandardTypeConverter;
import org.springframework.expression.spel.support.StandardTypeLocator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;

/** What an application can do to its expression handler, and through a subclass to the evaluation context. */
@SuppressWarnings("deprecation")
final class Customisations {
    record Customisation(
            String name,
            boolean needsSubclass,
            boolean changesResolver,
            Consumer<DefaultMethodSecurityExpressionHandler> action) {
        Customisation(String name, boolean needsSubclass, Consumer<DefaultMethodSecurityExpressionHandler> action) {
            this(name, needsSubclass, false, action);
        }
    }

    static final List<Customisation> ALL = List.of(
            handler("no role prefix", handler -> handler.setDefaultRolePrefix("")),
            handler("other role prefix", handler -> handler.setDefaultRolePrefix("doc:")),
            handler("hierarchy", handler -> handler.setRoleHierarchy(new Collaborators.Hierarchy())),
            handler("trust resolver", handler -> handler.setTrustResolver(new Collaborators.Trust())),
            handler("permission evaluator", handler -> handler.setPermissionEvaluator(new Collaborators.Permissions())),
            handler("null permission evaluator", handler -> handler.setPermissionEvaluator(null)),
            handler(
                    "cache optimizer",
                    handler -> handler.setPermissionCacheOptimizer((caller, all) -> Journal.add("cache " + all))),
            handler("own discoverer", handler -> handler.setParameterNameDiscoverer(Handlers.reversedNames())),
            handler(
                    "discoverer in front",
                    handler -> handler.setParameterNameDiscoverer(
                            new DefaultSecurityParameterNameDiscoverer(List.of(Handlers.reversedNames())))),
            handler("discoverer added", handler -> {
                DefaultSecurityParameterNameDiscoverer names = new DefaultSecurityParameterNameDiscoverer();
                handler.setParameterNameDiscoverer(names);
                names.addDiscoverer(Handlers.reversedNames());
            }),
            handler("own parser", handler -> handler.setExpressionParser(Handlers.parserForAdmins())),
            parser("parser that grows lists", new SpelParserConfiguration(true, true)),
            parser(
                    "parser with a length limit",
                    new SpelParserConfiguration(SpelCompilerMode.OFF, null, false, false, 1, 60)),
            resolver(
                    "method filter",
                    context -> context.registerMethodFilter(Order.class, methods -> new ArrayList<>())),
            resolver(
                    "method filter on a bean",
                    context -> context.registerMethodFilter(Authz.class, methods -> new ArrayList<>())),
            resolver(
                    "resolver without distances",
                    context ->
                            context.setMethodResolvers(new ArrayList<>(List.of(new ReflectiveMethodResolver(false))))),
            resolver(
                    "resolver of instance methods",
                    context -> context.setMethodResolvers(
                            new ArrayList<>(List.of(DataBindingMethodResolver.forInstanceMethodInvocation())))),
            context(
                    "added resolver",
                    context -> context.addMethodResolver((unused, target, name, types) ->
                            name.equals("hasRole") ? (ignored, root, arguments) -> new TypedValue(false) : null)),
            context("added accessor", context -> context.addPropertyAccessor(new OwnerIsAdmin())),
            context("no accessors", context -> context.setPropertyAccessors(new ArrayList<>())),
            context(
                    "no imports",
                    context -> ((StandardTypeLocator) context.getTypeLocator()).removeImport("java.lang")),
            context(
                    "added import",
                    context -> ((StandardTypeLocator) context.getTypeLocator())
                            .registerImport(Order.class.getPackageName())),
            context("converter", context -> {
                DefaultConversionService conversions = new DefaultConversionService();
                conversions.addConverter(Integer.class, Long.class, number -> -number.longValue());
                conversions.addConverter(String.class, String.class, text -> text + "!");
                context.setTypeConverter(new StandardTypeConverter(conversions));
            }),
            context(
                    "comparator",
                    context -> context.setTypeComparator(new StandardTypeComparator() {
                        @Override
                        public int compare(Object left, Object right) {
                            return super.compare(right, left);
                        }
                    })),
            context("variable named as a parameter", context -> context.setVariable("id", 1L)),
            context("variable p0", context -> context.setVariable("p0", 1L)),
            context("variable a1", context -> context.setVariable("a1", "admin")),
            context("variable of its own", context -> context.setVariable("tenant", "acme")),
            new Customisation(
                    "bean resolver",
                    true,
                    handler -> ((OwnHandler) handler).resolveBeans((context, name) -> {
                        Journal.add("resolve " + name);
                        return new Authz();
                    })),
            new Customisation("own root", true, handler -> ((OwnHandler) handler).withRoot(OwnRoot::new)));

    private Customisations() {}

    private static Customisation handler(String name, Consumer<DefaultMethodSecurityExpressionHandler> action) {
        return new Customisation(name, false, action);
    }

    private static Customisation parser(String name, SpelParserConfiguration configuration) {
        return handler(name, handler -> handler.setExpressionParser(new SpelExpressionParser(configuration)));
    }

    private static Customisation context(String name, Consumer<StandardEvaluationContext> adjustment) {
        return new Customisation(name, true, handler -> ((OwnHandler) handler).adjust(adjustment));
    }

    /** One that leaves a single reflective resolver, under which SpEL keeps the methods that it has found. */
    private static Customisation resolver(String name, Consumer<StandardEvaluationContext> adjustment) {
        return new Customisation(name, true, true, context(name, adjustment).action());
    }

    private static final class OwnerIsAdmin implements PropertyAccessor {
        @Override
        public Class<?>[] getSpecificTargetClasses() {
            return new Class<?>[] {Order.class};
        }

        @Override
        public boolean canWrite(EvaluationContext context, Object target, String name) {
            return false;
        }

        @Override
        public void write(EvaluationContext context, Object target, String name, Object value) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean canRead(EvaluationContext context, Object target, String name) {
            return name.equals("owner");
        }

        @Override
        public TypedValue read(EvaluationContext context, Object target, String name) {
            return new TypedValue("admin");
        }
    }
}
