package dev.prevet.sample;

import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;

/** The second layer, on either stack. Nothing here knows of Prevet. */
@Configuration(proxyBeanMethods = false)
class MethodSecurityConfiguration {
    @Configuration(proxyBeanMethods = false)
    @Profile("!manager")
    @SuppressWarnings("deprecation")
    @org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity(
            prePostEnabled = true,
            securedEnabled = true,
            jsr250Enabled = true)
    static class VoterChain {}

    @Configuration(proxyBeanMethods = false)
    @Profile("manager")
    @EnableMethodSecurity(securedEnabled = true, jsr250Enabled = true)
    static class ManagerStack {}
}
