/** The way to javac's trees, and what method bodies tell about the application. Other compilers have no trees. */
@NullMarked
package dev.prevet.processor.tree;

import org.jspecify.annotations.NullMarked;
