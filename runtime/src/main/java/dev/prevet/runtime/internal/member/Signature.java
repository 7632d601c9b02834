package dev.prevet.runtime.internal.member;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A member of a declared type, as generated code describes it.
 *
 * @param text {@code returnType name(parameter,types)} for a method, and {@code type name} for a field
 */
public record Signature(Class<?> type, String text) {
    String name() {
        int end = text.indexOf('(');
        return text.substring(text.indexOf(' ') + 1, end < 0 ? text.length() : end);
    }

    boolean isMethod() {
        return text.endsWith(")");
    }

    /** Whether a call of this method runs the given one of the object's class. The return type may be narrower. */
    boolean isImplementedBy(Method method) {
        return text.endsWith(" " + of(method));
    }

    /**
     * Whether javac could have linked generated code to another member of the name, which SpEL does not see. The processor
     * rules that out, but jars hold classes from versions that did not.
     */
    public boolean hasHiddenNamesake() {
        String name = name();
        // No generated class shares a package with the JDK.
        for (Class<?> owner = type;
                owner != null && !owner.getName().startsWith("java.");
                owner = owner.getSuperclass()) {
            for (Member other : isMethod() ? owner.getDeclaredMethods() : owner.getDeclaredFields()) {
                boolean rival =
                        other.getName().equals(name) && !(other instanceof Method method && isImplementedBy(method));
                if (rival && (other.getModifiers() & (Modifier.PUBLIC | Modifier.PRIVATE)) == 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The method in the declared type, if it is still there. */
    @Nullable
    Method declaredMethod() {
        String name = name();
        // An interface's own list leaves out the methods of Object.
        for (Class<?> owner : type.isInterface() ? List.of(type, Object.class) : List.of(type)) {
            for (Method method : owner.getMethods()) {
                if (method.getName().equals(name)
                        && text.equals(method.getReturnType().getTypeName() + " " + of(method))) {
                    return method;
                }
            }
        }
        return null;
    }

    /** {@code name(erased,parameter,types)}. */
    public static String of(Method method) {
        StringJoiner signature = new StringJoiner(",", method.getName() + "(", ")");
        for (Class<?> parameter : method.getParameterTypes()) {
            signature.add(parameter.getTypeName());
        }
        return signature.toString();
    }

    /**
     * Whether SpEL would call the method as generated code does. It reads a {@code Class} as the owner of static members,
     * and cannot reach into a class that its module hides, as {@code sun.util.calendar.ZoneInfo} is behind {@code TimeZone}.
     */
    boolean isCalledAlike(Method method, Object target) {
        boolean onClass = target instanceof Class;
        if (!isImplementedBy(method)
                || Modifier.isStatic(method.getModifiers()) != onClass
                || (onClass && target != type)) {
            return false;
        }
        Method invoked = invokedFor(method, onClass ? type : target.getClass());
        if (invoked == null) {
            return false;
        }
        Class<?> owner = invoked.getDeclaringClass();
        Module spring = ReflectionUtils.class.getModule();
        return owner.getModule().isOpen(owner.getPackageName(), spring)
                || (Modifier.isPublic(owner.getModifiers())
                        && owner.getModule().isExported(owner.getPackageName(), spring));
    }

    /**
     * The declaration through which SpEL calls a method. Null where an interface has a static namesake of an instance
     * method: which of the two SpEL calls depends on the release, and on whether the class is public.
     */
    static @Nullable Method invokedFor(Method method, Class<?> targetClass) {
        Method invoked = ClassUtils.getInterfaceMethodIfPossible(method, targetClass);
        return Modifier.isStatic(invoked.getModifiers()) == Modifier.isStatic(method.getModifiers()) ? invoked : null;
    }
}
