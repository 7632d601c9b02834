package dev.hilla;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Has the name of Hilla's annotation, which is all that Prevet goes by. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Endpoint {}
