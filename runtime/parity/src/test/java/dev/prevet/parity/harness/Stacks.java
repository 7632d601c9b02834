package dev.prevet.parity.harness;

import java.util.List;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;

/** The enabling annotations, with all three families on. */
@SuppressWarnings("deprecation")
public final class Stacks {
    private Stacks() {}

    @Configuration(proxyBeanMethods = false)
    @org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity(
            prePostEnabled = true,
            securedEnabled = true,
            jsr250Enabled = true)
    public static class VoterChain {}

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity(securedEnabled = true, jsr250Enabled = true)
    public static class ManagerStack {}

    /** The stacks that Prevet serves on this release. */
    public static List<Class<?>> served() {
        return Release.atLeast(6, 4) ? List.of(VoterChain.class, ManagerStack.class) : List.of(VoterChain.class);
    }
}
