package dev.prevet.runtime.internal.evaluation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.ConstructorResolver;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.MethodResolver;
import org.springframework.expression.OperatorOverloader;
import org.springframework.expression.PropertyAccessor;
import org.springframework.expression.TypeComparator;
import org.springframework.expression.TypeConverter;
import org.springframework.expression.TypeLocator;
import org.springframework.expression.TypedValue;

/** An evaluation context that stands for a real one, which is built when it is first needed. */
interface LazyContext extends EvaluationContext {
    EvaluationContext real();

    /** The real context, for code that may change it or its root. From then on it alone is believed. */
    EvaluationContext surrender();

    @Override
    default TypedValue getRootObject() {
        return surrender().getRootObject();
    }

    @Override
    default void setVariable(String name, @Nullable Object value) {
        surrender().setVariable(name, value);
    }

    @Override
    default @Nullable Object lookupVariable(String name) {
        return real().lookupVariable(name);
    }

    @Override
    default List<PropertyAccessor> getPropertyAccessors() {
        return real().getPropertyAccessors();
    }

    @Override
    default List<ConstructorResolver> getConstructorResolvers() {
        return real().getConstructorResolvers();
    }

    @Override
    default List<MethodResolver> getMethodResolvers() {
        return real().getMethodResolvers();
    }

    @Override
    default TypeLocator getTypeLocator() {
        return real().getTypeLocator();
    }

    @Override
    default TypeConverter getTypeConverter() {
        return real().getTypeConverter();
    }

    @Override
    default TypeComparator getTypeComparator() {
        return real().getTypeComparator();
    }

    @Override
    default OperatorOverloader getOperatorOverloader() {
        return real().getOperatorOverloader();
    }
}
