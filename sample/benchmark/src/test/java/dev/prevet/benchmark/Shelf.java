package dev.prevet.benchmark;

import org.springframework.security.access.prepost.PreAuthorize;

/** Not public, so that its public subclass gets a bridge method. */
abstract class Shelf {
    @PreAuthorize("hasRole('ADMIN')")
    public Object inherited() {
        return "ran";
    }
}
