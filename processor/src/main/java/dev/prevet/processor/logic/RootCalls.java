package dev.prevet.processor.logic;

import dev.prevet.processor.type.ChosenMember;
import dev.prevet.processor.type.Node;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Recognises the functions of Spring's expression root in a typed tree. */
public final class RootCalls {
    private static final Set<String> ROLES = Set.of("hasRole", "hasAnyRole", "hasAllRoles");
    private static final Set<String> AUTHORITIES = Set.of("hasAuthority", "hasAnyAuthority", "hasAllAuthorities");

    private RootCalls() {}

    /** The function or property of the root that a node is, with no {@code is} in front; otherwise empty text. */
    public static String functionOf(Node node) {
        String name = node instanceof Node.Access access && access.isOnRoot() ? access.name() : "";
        return name.length() > 2 && name.startsWith("is") && Character.isUpperCase(name.charAt(2))
                ? Character.toLowerCase(name.charAt(2)) + name.substring(3)
                : name;
    }

    public static boolean takesRoles(Node node) {
        return node instanceof Node.Call && ROLES.contains(functionOf(node));
    }

    public static boolean takesNames(Node node) {
        return takesRoles(node) || (node instanceof Node.Call && AUTHORITIES.contains(functionOf(node)));
    }

    /** The arguments of a function that takes roles or authorities; otherwise none. */
    public static List<Node> namesOf(Node node) {
        return node instanceof Node.Call call && takesNames(node) ? call.arguments() : List.of();
    }

    /** The text of a literal or of a constant field, or null. */
    public static @Nullable String textOf(Node node) {
        ChosenMember binding = node instanceof Node.Property property ? property.binding() : null;
        Object constant = node instanceof Node.Literal literal
                ? literal.constant()
                : binding != null && binding.member() instanceof VariableElement field
                        ? field.getConstantValue()
                        : null;
        return constant instanceof String text ? text : null;
    }
}
