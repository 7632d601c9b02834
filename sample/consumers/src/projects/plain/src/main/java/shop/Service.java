package shop;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;

public class Service extends Base<String> {
    @Override
    @PreAuthorize("hasRole('ADMIN') and !#items.empty and @policy.allows(#items.get(0))")
    public int read(List<? extends String> items) {
        return items.size();
    }
}
