package dev.prevet.parity.harness;

import dev.prevet.parity.domain.Journal;
import org.springframework.security.access.expression.SecurityExpressionRoot;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;

/** An application's own root, which writes every use of its five methods to the journal. */
@SuppressWarnings({"rawtypes", "deprecation"})
public class OwnRoot extends SecurityExpressionRoot implements MethodSecurityExpressionOperations {
    private Object filterObject;
    private Object returnObject;

    public OwnRoot(Authentication caller) {
        super(caller);
        setTrustResolver(new AuthenticationTrustResolverImpl());
        setPermissionEvaluator(new Collaborators.Permissions());
    }

    protected void asked(String method) {
        Journal.add(method);
    }

    @Override
    public void setFilterObject(Object value) {
        asked("setFilterObject");
        filterObject = value;
    }

    @Override
    public Object getFilterObject() {
        asked("getFilterObject");
        return filterObject;
    }

    @Override
    public void setReturnObject(Object value) {
        asked("setReturnObject");
        returnObject = value;
    }

    @Override
    public Object getReturnObject() {
        asked("getReturnObject");
        return returnObject;
    }

    @Override
    public Object getThis() {
        asked("getThis");
        return "target";
    }
}
