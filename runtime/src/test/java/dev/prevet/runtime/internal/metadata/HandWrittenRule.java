package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.generated.RuleTable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.BiFunction;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;

/** Makes an expression rule around a function, for tests of what evaluates rules. */
public final class HandWrittenRule {
    private HandWrittenRule() {}

    public static ExpressionRule of(
            Method method, String text, boolean showsRoot, BiFunction<Caller, Object, Object> code) {
        GeneratedMetadata metadata = new GeneratedMetadata(GeneratedMetadata.FORMAT, 0) {
            @Override
            public void declare(RuleTable rules) {}

            @Override
            public Object evaluate(int rule, Caller caller, Object element) {
                return code.apply(caller, element);
            }
        };
        Parameters parameters = new Parameters();
        parameters.name(List.of(method.getParameters()[0].getName()));
        parameters.link(method, new DefaultSecurityParameterNameDiscoverer());
        ExpressionRule rule = new ExpressionRule(metadata, Kind.PRE_AUTHORIZE, 0, text, "", parameters);
        if (showsRoot) {
            rule.markShowingRoot();
        }
        return rule;
    }
}
