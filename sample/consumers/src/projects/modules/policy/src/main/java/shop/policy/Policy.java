package shop.policy;

import org.springframework.stereotype.Component;

@Component
public class Policy {
    public boolean allows(String owner) {
        return !owner.isEmpty();
    }
}
