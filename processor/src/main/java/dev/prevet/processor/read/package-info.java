/** Reads options, rules, beans, routes and the enabling annotations into plain records. */
@NullMarked
package dev.prevet.processor.read;

import org.jspecify.annotations.NullMarked;
