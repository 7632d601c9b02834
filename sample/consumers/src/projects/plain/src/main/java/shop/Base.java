package shop;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;

public abstract class Base<T> {
    public abstract int read(List<? extends T> items);

    @PreAuthorize("isAuthenticated()")
    public void inherited(T[] items) {}
}
