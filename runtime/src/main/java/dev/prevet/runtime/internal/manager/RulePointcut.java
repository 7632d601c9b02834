package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ClassRules;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.Stack;
import java.lang.reflect.Method;
import org.springframework.aop.Pointcut;
import org.springframework.aop.support.StaticMethodMatcherPointcut;

/** Answers for Spring's pointcut of one kind of rule from the catalog, and asks it where the catalog cannot tell. */
final class RulePointcut extends StaticMethodMatcherPointcut {
    private final Kind kind;
    private final Pointcut stock;
    private final Catalog catalog;

    RulePointcut(Kind kind, Pointcut stock, Catalog catalog) {
        this.kind = kind;
        this.stock = stock;
        this.catalog = catalog;
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        if (Catalog.covers(method, targetClass)) {
            ClassRules type = catalog.rulesOf(targetClass);
            if (!type.mayHave(kind)) {
                return false;
            }
            MethodRules rules = catalog.find(method, targetClass, Stack.MANAGER_STACK);
            if (rules.has(kind)) {
                return true;
            }
            // Spring's pointcut also takes in methods that a class-level rule does not reach.
            if (!rules.isLeftToSpring() && !type.mayHaveAtClassLevel(kind)) {
                return false;
            }
        }
        return stock.getClassFilter().matches(targetClass)
                && stock.getMethodMatcher().matches(method, targetClass);
    }

    /** CGLIB shares a proxy class between contexts whose pointcuts read alike. */
    @Override
    public String toString() {
        return getClass().getName() + ": " + kind;
    }
}
