package dev.prevet.parity.domain;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;

/** The checker bean. It writes each call, with the arguments as they arrived, into the journal. */
public class Authz implements Checker {
    public static final String SHARED = "USER";

    @SuppressWarnings({"ConstantField", "FieldCanBeStatic"})
    public final String ADMIN = "ROLE_ADMIN";

    @Override
    public boolean can(String permission, Long id) {
        Journal.addWithFrames("can " + permission + " " + id);
        return id != null && id > 5;
    }

    public boolean yes(String mark) {
        return log(true, "yes", mark);
    }

    public boolean no(String mark) {
        return log(false, "no", mark);
    }

    public Boolean boxed(Boolean value) {
        return log(value, "boxed", value);
    }

    public Object echo(Object value) {
        return log(value, "echo", value);
    }

    public String text(String value) {
        return log(value, "text", value);
    }

    public boolean primitive(int value) {
        return log(value > 0, "primitive", value);
    }

    public boolean wide(long value, Double ratio) {
        return log(value > 0, "wide", value, ratio);
    }

    public boolean inState(Status status) {
        return log(status == Status.PAID, "inState", status);
    }

    public boolean owns(Order order) {
        return log(order != null, "owns", order);
    }

    public boolean knows(Account account) {
        return log(true, "knows", account);
    }

    public Boolean any(String... names) {
        return log(names.length > 0, "any", (Object) names);
    }

    public boolean things(Object... things) {
        return log(true, "things", (Object) things);
    }

    public boolean ids(List<Long> ids) {
        return log(true, "ids", ids == null ? null : ids.toArray());
    }

    public boolean names(Collection<String> names) {
        return log(true, "names", names == null ? null : names.toArray());
    }

    public boolean quotas(Map<Long, Long> quotas) {
        return log(true, "quotas", elements(quotas));
    }

    public boolean groups(List<List<Long>> groups) {
        return log(true, "groups", elements(groups));
    }

    public boolean all(Collection<? extends Order> orders) {
        return log(true, "all", elements(orders));
    }

    public boolean batches(List<Long>[] batches) {
        return log(true, "batches", elements(batches));
    }

    public boolean each(Order[] orders) {
        return log(true, "each", elements(orders));
    }

    public boolean number(Number value) {
        return log(true, "number", value);
    }

    public boolean comparable(Comparable<?> value) {
        return log(true, "comparable", value);
    }

    public boolean key(Serializable value) {
        return log(true, "key", value);
    }

    public boolean saw(Object value) {
        return log(true, "saw", elements(value));
    }

    public boolean maybe(Optional<Order> order) {
        return log(true, "maybe", order);
    }

    public boolean pick(Object value) {
        return log(false, "pick(Object)", value);
    }

    public boolean pick(String value) {
        return log(true, "pick(String)", value);
    }

    public boolean pick(Order first, int second) {
        return log(true, "pick(Order, int)", first, second);
    }

    public boolean sees(MethodSecurityExpressionOperations root) {
        return log(root.getFilterObject() instanceof RushOrder, "sees", root.getFilterObject());
    }

    public boolean seesResult(MethodSecurityExpressionOperations root) {
        return log(root.getReturnObject() != null, "seesResult", root.getReturnObject());
    }

    public void nothing() {
        Journal.add("nothing");
    }

    public boolean checked() throws IOException {
        Journal.add("checked");
        throw new IOException();
    }

    public boolean unchecked() {
        Journal.add("unchecked");
        throw new UnsupportedOperationException();
    }

    public boolean error() {
        Journal.add("error");
        throw new AssertionError();
    }

    public boolean refuse() {
        throw new AccessDeniedException("refused");
    }

    /** A value with the class of everything in it, at any depth. */
    private static String elements(Object value) {
        Stream<?> inside = value instanceof Collection<?> collection
                ? collection.stream()
                : value instanceof Map<?, ?> map
                        ? map.entrySet().stream().flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                        : value instanceof Object[] array ? Arrays.stream(array) : null;
        return inside == null
                ? Journal.show(value)
                : value.getClass().getSimpleName() + inside.map(Authz::elements).toList();
    }

    private static <T> T log(T result, String method, Object... arguments) {
        Journal.add(method + Journal.show(arguments));
        return result;
    }
}
