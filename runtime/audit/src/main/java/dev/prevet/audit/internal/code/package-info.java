/** What a method does, as far as its bytecode alone shows. This is the only package that reads class files. */
@NullMarked
package dev.prevet.audit.internal.code;

import org.jspecify.annotations.NullMarked;
