package dev.prevet.processor.generate;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.type.ChosenMember;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import java.util.Collection;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The beans and types that a class's expressions use, for the start-up check and for native images. */
final class NamedThings {
    final SortedSet<String> beans = new TreeSet<>();

    /** Binary names. {@code Authentication} is left out, because the runtime always counts it. */
    final SortedSet<String> types = new TreeSet<>();

    private final Model model;

    NamedThings(Collection<TypedExpression> expressions, Model model) {
        this.model = model;
        for (TypedExpression typed : expressions) {
            typed.nodes(Node.Bean.class).forEach(bean -> beans.add(bean.name()));
            typed.nodes(Node.TypeName.class).forEach(named -> add(named.type().asType()));
            typed.nodes(Node.Access.class).forEach(this::addTargetOf);
        }
        types.remove(Spring.AUTHENTICATION);
    }

    private void addTargetOf(Node.Access access) {
        ChosenMember binding = access.binding();
        if (access.isOnRoot()) {
            add(binding == null || binding.isStock() ? null : binding.owner().asType());
        } else if (!(access.target() instanceof Node.TypeName)) {
            add(access.target().value().type());
        }
    }

    private void add(@Nullable TypeMirror type) {
        TypeElement element = type == null ? null : Model.elementOf(model.boxed(model.upperBound(type)));
        if (element != null && !Model.isExactly(element.asType(), Object.class)) {
            types.add(model.binaryName(element));
        }
    }
}
