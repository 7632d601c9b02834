package dev.prevet.processor.generate;

import com.palantir.javapoet.CodeBlock;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.type.ChosenMember;
import dev.prevet.processor.type.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Writes the functions and properties of Spring's own root as calls on the runtime's {@code Caller}. */
final class RootMemberWriter {
    private static final Set<String> TRUST =
            Set.of("isAnonymous", "isRememberMe", "isAuthenticated", "isFullyAuthenticated");
    private static final Map<String, String> VALUES = Map.of("getReturnObject", "returnObject", "getThis", "target");

    private final JavaTypes types;
    private final RuleKind kind;

    RootMemberWriter(JavaTypes types, RuleKind kind) {
        this.kind = kind;
        this.types = types;
    }

    /** A member without arguments, or null if the caller has no counterpart. */
    @Nullable
    JavaExpression plain(Node.Access access) {
        ChosenMember binding = access.binding();
        if (binding == null || !binding.isStock()) {
            return null;
        }
        boolean property = access.isProperty();
        String name = Model.name(binding.member());
        if (binding.member() instanceof VariableElement field) {
            return field.getConstantValue() instanceof String text ? JavaExpression.atom(types.text, "$S", text) : null;
        }
        // A property wraps what its getter throws, and a function does not.
        String accessor = property
                ? StringUtils.uncapitalize(name.substring(name.startsWith("get") ? 3 : name.startsWith("is") ? 2 : 0))
                : name;
        if (TRUST.contains(name) || name.equals("permitAll") || name.equals("denyAll")) {
            return JavaExpression.atom(types.truth, "caller.$N()", accessor);
        }
        if (name.equals("getAuthentication") || name.equals("getPrincipal")) {
            TypeMirror returned = ((ExecutableElement) binding.member()).getReturnType();
            return JavaExpression.atom(types.nameable(returned), "caller.$N()", accessor);
        }
        if (property && kind.isFilter() && name.equals("getFilterObject")) {
            return JavaExpression.atom(types.object, "caller.filterObject($N)", Contract.ELEMENT);
        }
        String value = property ? VALUES.get(name) : null;
        return value == null ? null : JavaExpression.atom(types.object, "caller.$N()", value);
    }

    /** {@code authentication.name}, which nearly every ownership rule has; otherwise null. */
    @Nullable
    JavaExpression callerName(Node.Property property) {
        ChosenMember name = property.binding();
        ChosenMember owner =
                property.target() instanceof Node.Property target && target.isOnRoot() ? target.binding() : null;
        return name != null
                        && owner != null
                        && owner.isStock()
                        && Model.name(owner.member()).equals("getAuthentication")
                        && Model.name(name.member()).equals("getName")
                ? JavaExpression.atom(types.text, "caller.name()")
                : null;
    }

    /** Whether {@link #function} can write the call. SpEL converts whatever a lone text parameter is given. */
    boolean hasFunction(Node.Access call) {
        ChosenMember binding = call.binding();
        if (call.isProperty() || (binding != null && !binding.isStock())) {
            return false;
        }
        return switch (call.name()) {
            case "hasRole", "hasAuthority" -> call.arguments().size() == 1;
            case "hasAnyRole", "hasAnyAuthority", "hasPermission" -> binding != null;
            default -> false;
        };
    }

    /** Null where a vararg is not certain to be text, since SpEL would spread a list or an array. */
    @Nullable
    JavaExpression function(Node.Call call, List<JavaExpression> arguments) {
        if (call.name().startsWith("hasAny")
                && !arguments.stream().allMatch(argument -> types.areSame(argument.type(), types.text))) {
            return null;
        }
        List<CodeBlock> passed = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            JavaExpression argument = arguments.get(i);
            if (call.name().equals("hasPermission") && !(arguments.size() == 3 && i == 1)) {
                boolean plain = types.areSame(argument.type(), types.text)
                        || argument.type().getKind().isPrimitive();
                passed.add(plain ? argument.code() : CodeBlock.of("$T.argument($L)", Contract.SPEL, argument.code()));
            } else {
                boolean text = types.areSame(argument.type(), types.text);
                passed.add(text ? argument.code() : CodeBlock.of("$T.text($L)", Contract.SPEL, argument.code()));
            }
        }
        return JavaExpression.atom(types.truth, "caller.$N($L)", call.name(), CodeBlock.join(passed, ", "));
    }
}
