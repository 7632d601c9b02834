package dev.prevet.runtime.internal.spring;

import org.springframework.util.ClassUtils;

/** Recognises Mockito's inline mocks and spies, which have the class of the object that they stand for. */
public final class Spies {
    /** Mockito puts this into the bootstrap loader before its first inline mock. Asking it sooner would start it. */
    private static final String DISPATCHER = "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";

    private static final boolean HAS_MOCKITO = Installed.has("org.mockito.Mockito") || isBootstrapped();

    private Spies() {}

    public static boolean isSpy(Object object) {
        if (!HAS_MOCKITO || !isBootstrapped()) {
            return false;
        }
        try {
            Object details = ClassUtils.forName("org.mockito.Mockito", null)
                    .getMethod("mockingDetails", Object.class)
                    .invoke(null, object);
            return (Boolean) ClassUtils.forName("org.mockito.MockingDetails", null)
                    .getMethod("isMock")
                    .invoke(details);
        } catch (ReflectiveOperationException | LinkageError unreachable) {
            return true;
        }
    }

    private static boolean isBootstrapped() {
        try {
            Class.forName(DISPATCHER, false, null);
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
