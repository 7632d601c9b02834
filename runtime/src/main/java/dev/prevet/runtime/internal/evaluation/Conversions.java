package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.spring.Hidden;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.expression.TypeConverter;
import org.springframework.expression.spel.support.StandardTypeConverter;

/** SpEL's default conversions. */
final class Conversions {
    private static final TypeConverter STOCK = new StandardTypeConverter();

    private Conversions() {}

    static boolean areStock(TypeConverter converter) {
        if (converter.getClass() != StandardTypeConverter.class) {
            return false;
        }
        Object service = Hidden.CONVERTER_SERVICE.get(converter);
        // Framework 6 and later hold a supplier of the service.
        return (service instanceof Supplier<?> supplier ? supplier.get() : service)
                == DefaultConversionService.getSharedInstance();
    }

    /** Converts the result of an expression, as {@code Expression.getValue(context, type)} does. */
    @SuppressWarnings("unchecked")
    static <T> @Nullable T result(@Nullable Object value, @Nullable Class<T> type, Call call) {
        if (type == null || type.isInstance(value)) {
            return (T) value;
        }
        TypeConverter converter = call.settings() == null ? call.getTypeConverter() : STOCK;
        return (T) converter.convertValue(value, TypeDescriptor.forObject(value), TypeDescriptor.valueOf(type));
    }
}
