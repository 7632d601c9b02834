package dev.prevet.runtime;

import dev.prevet.runtime.internal.context.PrevetRegistrar;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Import;

/**
 * Has Spring's method security run from the classes that the Prevet processor generated. Put it on any configuration
 * class, beside {@code @EnableMethodSecurity} or {@code @EnableGlobalMethodSecurity}. Spring Boot needs none.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Import(PrevetRegistrar.class)
public @interface EnablePrevet {}
