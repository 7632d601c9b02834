package dev.prevet.benchmark;

import jakarta.annotation.security.RolesAllowed;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;

/** One secured method for each workload. */
public class Documents extends Shelf {
    /** The same methods in a class that no processor sees. */
    static Class<? extends Documents> withoutMetadata() {
        class Unseen extends Documents {}
        return Unseen.class;
    }

    /** A document and its owner. */
    public record Document(Long id, String owner) {}

    /** The principal. */
    public record Account(Long id, String name) implements java.security.Principal {
        @Override
        public String getName() {
            return name;
        }
    }

    /** The checker bean. */
    @Component("authz")
    public static class Authz {
        public boolean can(String permission, Long id) {
            return permission.length() > 3 && id > 0;
        }
    }

    /** Grants owners. */
    public static class Permissions implements PermissionEvaluator {
        @Override
        public boolean hasPermission(Authentication caller, Object target, Object permission) {
            return ((Document) target).owner().equals(caller.getName());
        }

        @Override
        public boolean hasPermission(Authentication caller, Serializable id, String type, Object permission) {
            return false;
        }
    }

    @PreAuthorize("hasRole('ADMIN')")
    public Object role() {
        return "ran";
    }

    @PreAuthorize("hasRole('ROOT') or #document.owner == authentication.name")
    public Object ownership(Document document) {
        return document;
    }

    @PreAuthorize("@authz.can('doc:read', #id)")
    public Object bean(Long id) {
        return id;
    }

    @PreAuthorize("hasPermission(#document, 'read')")
    public Object permission(Document document) {
        return document;
    }

    @Secured("ROLE_ADMIN")
    public Object secured() {
        return "ran";
    }

    @RolesAllowed("ADMIN")
    public Object rolesAllowed() {
        return "ran";
    }

    @PreAuthorize("hasRole('GUEST')")
    public Object hierarchy() {
        return "ran";
    }

    @PreAuthorize("#id == principal.id")
    public Object untyped(Long id) {
        return id;
    }

    @PostFilter("filterObject.owner == authentication.name")
    public List<Document> filter(List<Document> all) {
        return new ArrayList<>(all);
    }

    @PostFilter("hasRole('ROOT') or filterObject.owner == authentication.name")
    public List<Document> filterByRole(List<Document> all) {
        return new ArrayList<>(all);
    }

    @PreAuthorize("hasRole('ROOT')")
    public Object denial() {
        return "ran";
    }
}
