package dev.prevet.parity.domain;

/** An application's own principal. */
public record Account(long id, String name) implements java.security.Principal {
    @Override
    public String getName() {
        return name;
    }
}
