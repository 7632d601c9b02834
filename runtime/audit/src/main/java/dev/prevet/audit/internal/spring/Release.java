package dev.prevet.audit.internal.spring;

import java.util.Objects;
import org.springframework.security.core.SpringSecurityCoreVersion;
import org.springframework.util.ClassUtils;

/** The releases of Spring Security at which something that the audit reads has changed. Each is known by a class that came with it. */
public enum Release {
    V5_7("authorization.AuthorizationManager"),
    V5_8("authorization.AuthorizationManagers"),
    V6_0("authorization.ObservationAuthorizationManager"),
    V6_1("authorization.AuthoritiesAuthorizationManager"),
    V6_3("authorization.method.HandleAuthorizationDenied"),
    V7_0("authorization.AuthorizationManagerFactory");

    private final boolean reached;

    Release(String firstClass) {
        this.reached = ClassUtils.isPresent(Reflect.SECURITY + firstClass, Release.class.getClassLoader());
    }

    /** Whether the application runs on this release or a later one. */
    public boolean isReached() {
        return reached;
    }

    /** The major and minor version of Spring Security. */
    public static String running() {
        return Objects.toString(SpringSecurityCoreVersion.getVersion(), "unknown")
                .replaceFirst("^(\\d+\\.\\d+).*", "$1");
    }
}
