package dev.prevet.runtime;

import org.springframework.context.annotation.Configuration;

/** Spring Boot's way in. The property {@code prevet.enabled=false} turns the runtime off. */
@EnablePrevet
@Configuration(proxyBeanMethods = false)
public final class PrevetAutoConfiguration {
    PrevetAutoConfiguration() {}
}
