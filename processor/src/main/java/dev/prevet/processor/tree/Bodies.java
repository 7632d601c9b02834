package dev.prevet.processor.tree;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The way to javac's trees. Other compilers have none, and the checks that read bodies are then skipped. */
public final class Bodies {
    private static final int MOST_WRAPPERS = 4;

    private final Trees trees;

    private Bodies(Trees trees) {
        this.trees = trees;
    }

    /** Gradle and IntelliJ wrap the environment, and keep javac's own in a field of the wrapper or of its handler. */
    public static @Nullable Bodies of(ProcessingEnvironment environment) {
        Object candidate = environment;
        for (int i = 0; i <= MOST_WRAPPERS && candidate != null; i++) {
            try {
                return new Bodies(Trees.instance((ProcessingEnvironment) candidate));
            } catch (IllegalArgumentException wrapped) {
                candidate = unwrap(
                        Proxy.isProxyClass(candidate.getClass()) ? Proxy.getInvocationHandler(candidate) : candidate);
            } catch (LinkageError noJavac) {
                return null;
            }
        }
        return null;
    }

    private static @Nullable Object unwrap(Object wrapper) {
        for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                try {
                    if (field.trySetAccessible() && field.get(wrapper) instanceof ProcessingEnvironment inner) {
                        return inner;
                    }
                } catch (IllegalAccessException closed) {
                    return null;
                }
            }
        }
        return null;
    }

    /** Adds what the bodies of a top-level type show. */
    public void trace(TypeElement type, Model model, Traces traces) {
        ClassBody body = bodyOf(type, model);
        if (body != null) {
            boolean configures = body.imports(Spring.security(""))
                    || body.imports(Spring.framework("expression."))
                    || model.inherits(type, Spring.METHOD_HANDLER)
                    || AnnotationUse.on(type, Spring.framework("context.annotation.Configuration")) != null;
            String home = model.elements().getPackageOf(type).getQualifiedName().toString();
            new TraceScanner(traces, body.names(), home, configures).scan(body.tree(), null);
        }
    }

    @Nullable
    public ClassBody bodyOf(TypeElement type, Model model) {
        TreePath path = trees.getPath(type);
        return path == null ? null : new ClassBody(trees, path, type, model);
    }
}
