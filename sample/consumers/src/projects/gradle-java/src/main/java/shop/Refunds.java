package shop;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;

/** No test edits this file, so a build has to read it although it is unchanged. */
@Service
public class Refunds {
    @PreAuthorize("@desk.isOpen()")
    public void pay() {}

    public void payAll() {
        pay();
    }
}
