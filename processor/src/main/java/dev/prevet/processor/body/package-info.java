/**
 * The checks that read method bodies, through javac's trees. The trees are not attributed while processors run, so
 * these go by syntax, and stay silent where that leaves a doubt.
 */
@NullMarked
package dev.prevet.processor.body;

import org.jspecify.annotations.NullMarked;
