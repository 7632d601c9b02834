package shop;

import org.springframework.stereotype.Component;

/** A checker bean. */
@Component
public class Desk {
    public boolean isOpen() {
        return true;
    }
}
