package dev.prevet.sample;

/** The roles there are. The build passes this type to Prevet, which warns of any other. */
enum Role {
    CUSTOMER,
    SUPPORT,
    ADMIN
}
